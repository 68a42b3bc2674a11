// What JSON lacks is written as a list of items, of which the first is the value. An item is JSON,
// in which an array that starts with a tag stands for a Date, a Map and so on. The list has two forms:
//
// - tagged: members are written in place, and `["$", index]` refers to an item. Tags start with `$`.
// - flat: every member is an index. Tags have no `$`.

/** The values behind negative indexes, each at `~index`. The second stands in for `HOLE`. */
export const CONSTANTS: readonly unknown[] = [undefined, undefined, NaN, Infinity, -Infinity, -0];
export const HOLE = -2;
/** The flat form's tag for an array that is written as its length, then each index and member. */
export const SPARSE = -7;

/** Classes that are written as their text. */
export const TEXTUAL = /^(URL|URLSearchParams|Temporal\.\w+)$/;
/** Classes that are written as a buffer, an offset and a length. */
export const VIEW = /^(DataView|(Big)?(Int|Uint|Float)\d+(Clamped)?Array)$/;

/** Whether, in the tagged form, an array that starts with this is no ordinary one. */
export const isTag = (first: unknown): first is string =>
  typeof first === 'string' && first[0] === '$';
