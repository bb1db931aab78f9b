/** The range of a `Date`. */
export const LATEST_TIME = 8.64e15

/** A disk or an archive can give a file a date that no `Date` holds. It then counts as 0, as an unknown one does. */
export const validTime = (time: number): number => (Math.abs(time) <= LATEST_TIME ? time : 0)
