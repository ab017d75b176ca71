# Carries any folder name through make and the shell.

empty :=
space := $(empty) $(empty)
comma := ,
define newline


endef

# configure writes these in place of characters that a line of a makefile cannot hold.
hash := \#
backslash := \$(empty)

# $(call quote,TEXT) is TEXT as one word of the shell.
quote = '$(subst ','\'',$1)'$(if $(findstring $(newline),$1),$(error A line break in "$1"))
