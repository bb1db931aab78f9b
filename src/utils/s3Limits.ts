// S3's own limits, which both the adapter and the server's handler must keep.
const MIB = 2 ** 20

/** Only the last part may be smaller. */
export const SMALLEST_PART = 5 * MIB
export const MOST_PARTS = 10_000
/** S3 takes no more than this in one request. */
export const LARGEST_PUT = 5 * 1024 * MIB

/** Not one of S3's limits, but what both use. */
export const DEFAULT_PART_SIZE = 8 * MIB
