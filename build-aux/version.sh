#!/bin/sh
# Prints the version, which is written in one place only.
sed -n 's/^#define TOWERRR_VERSION "\(.*\)"$/\1/p' include/towerrr/common.h
