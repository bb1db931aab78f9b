// How long views are left alone after they have been told of a change.

/** Just over a frame, in milliseconds. A timer, because hidden tabs and servers have no frames. */
const FRAME = 20
/** A long list rests this many times as long as it took to show, which leaves most of the time to the uploads. */
const REST_PER_WORK = 4
/** Milliseconds. A hidden tab's timers are late, and that must not pass for the cost of a slow view. */
const MOST_REST_PER_ROW = 0.25

/** Yields the waits that it is made of, in milliseconds. */
export type Pause = Iterator<number, undefined>

export function* oneFrame(): Pause {
  yield FRAME
}

/**
 * A view may take time in proportion to the whole list to show one file's change. Shown every change, it would take
 * quadratic time. With this pause, it gets a fixed share of the time, however it is written.
 */
export function* inProportionToWork(rows: number): Pause {
  const began = performance.now()
  // React renders before the first wait is over, and the browser draws the result during the second.
  yield 0
  yield FRAME
  yield Math.min((performance.now() - began) * REST_PER_WORK, rows * MOST_REST_PER_ROW)
}
