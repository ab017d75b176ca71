#include "curve/wild/orders.h"

#include "curve/binary/places.h"

/* The least pole order of the ideal of a floor from which the ring of the next one is lifted. */
static int64_t conductor(int m, int floor)
{
    return (INT64_C(1) << m * (floor + 1)) - (INT64_C(1) << m * ((floor + 1) / 2));
}

int64_t twr_wild_genus(const tower_t *tower, int level)
{
    const int m = twr_floor_levels(&tower->field);
    int64_t genus = 0;
    for (int floor = 0; m * floor < level; floor++) {
        const int levels = level - m * floor < m ? level - m * floor : m;
        genus += ((INT64_C(1) << levels) - 1) * conductor(m, floor);
    }
    return genus;
}

/* A row and its dual have pole orders whose sum is n - 1. */
void twr_wild_orders(int64_t *orders, const twr_field_t *field, int level, int64_t theta)
{
    const int m = twr_floor_levels(field);
    const int64_t n = INT64_C(1) << level;
    orders[0] = 0;
    for (int floor = 0; m * floor < level; floor++) {
        const int64_t below = INT64_C(1) << m * floor;
        const int64_t degree = n / below < INT64_C(1) << m ? n / below : INT64_C(1) << m;
        const int64_t least = theta == 1 ? 0 : conductor(m, floor);
        for (int64_t row = below; row < degree * below; row++)
            orders[row] = (degree * (least + row % below) + row / below) * (n / below / degree);
    }
    for (int64_t row = 0; row < n && theta == 2; row++)
        orders[row] = n - 1 - orders[row];
}
