/**
 * A list of more files than this is long. Its files step in groups, its views are told of changes less often, and the
 * default view renders only the rows in sight. In any other, every step is heard and shown before the next.
 */
export const LONG_LIST = 100
