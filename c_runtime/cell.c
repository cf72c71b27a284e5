/* Cells that the program allocates and deletes itself, with every use checked.
 *
 * A handle is a slot's number and its generation. Deleting moves the slot on to the next
 * generation, so every copy of the old handle is stale, also after the slot is reused. */
#ifndef RT_CELL_C
#define RT_CELL_C
#include "error.c"

/* One cell. While it is free, its payload is the number of the next free slot. */
typedef struct {
    Payload as;
    uint32_t generation;
    Tag tag; /* TAG_UNSET until written */
} CellSlot;

/* All cells. Slot 0 is never used, so 0 can end the chain of free slots. */
static CellSlot *rt_cells;
static Count rt_cell_count = 1, rt_cell_capacity, rt_first_free_cell;

/* Makes room for more cells. */
RT_RARE void rt_grow_cells(Site site)
{
    rt_cell_capacity = rt_cell_capacity ? (Count)rt_roomier((uint64_t)rt_cell_capacity) : 64;
    if (rt_cell_capacity > (Count)1 << 32)
        rt_out_of_memory(site);
    rt_cells = rt_resize(rt_cells, (uint64_t)rt_cell_capacity * sizeof(CellSlot), site);
}

/* A new cell that has not been written. */
RT_INLINE Cell rt_new_cell(Site site)
{
    Count slot = rt_first_free_cell;
    if (slot) {
        rt_first_free_cell = rt_cells[slot].as.integer;
    } else {
        if (RT_UNLIKELY(rt_cell_count >= rt_cell_capacity))
            rt_grow_cells(site);
        slot = rt_cell_count++;
        rt_cells[slot].generation = 0;
    }
    rt_cells[slot].tag = TAG_UNSET;
    return (Cell)rt_cells[slot].generation << 32 | slot;
}

/* Stops because a cell cannot be used. */
RT_FATAL void rt_fail_cell(const char *problem, Site site)
{
    const char *name = rt_site_info(site)->operands[0];
    rt_fail_on(site, rt_unset(), rt_unset(), problem, name ? name : "the pointer");
}

/* The slot of a cell that has not been deleted. */
RT_INLINE CellSlot *rt_live_cell(Cell cell, Site site)
{
    CellSlot *slot = &rt_cells[(uint32_t)cell];
    if (RT_UNLIKELY(slot->generation != cell >> 32))
        rt_fail_cell(RT_SAY(DeletedCell), site);
    return slot;
}

/* What a cell holds. */
RT_INLINE Value rt_read_cell(Cell cell, Site site)
{
    CellSlot *slot = rt_live_cell(cell, site);
    if (RT_UNLIKELY(slot->tag == TAG_UNSET))
        rt_fail_cell(RT_SAY(UnwrittenCell), site);
    return rt_value(slot->tag, slot->as);
}

/* Stores a value in a cell. */
RT_INLINE void rt_write_cell(Cell cell, Value value, Site site)
{
    CellSlot *slot = rt_live_cell(cell, site);
    slot->tag = value.tag;
    slot->as = value.as;
}

/* The integer in a cell. */
RT_INLINE int64_t rt_read_cell_int(Cell cell, Site site) { return rt_read_cell(cell, site).as.integer; }

/* Stores an integer in a cell. */
RT_INLINE void rt_write_cell_int(Cell cell, int64_t integer, Site site) { rt_write_cell(cell, rt_int(integer), site); }

/* Deletes a cell. A slot that has run out of generations is never used again. */
RT_INLINE void rt_delete_cell(Cell cell, Site site)
{
    CellSlot *slot = rt_live_cell(cell, site);
    if (RT_LIKELY(++slot->generation < INT32_MAX)) {
        slot->as.integer = rt_first_free_cell;
        rt_first_free_cell = (uint32_t)cell;
    }
}

#endif
