import { emitFor, hasMail } from '../../xstateInternals'
import type { DropzoneContext, DropzoneSnapshot } from '../types'
import { dropzoneEffect, type DropzoneEffect } from './dropzoneEffect'

/** Milliseconds of work between chances to paint. The same task may go on to start the first uploads, and to render. */
const SLICE = 15
/** Small batches are taken in at once, however slow the machine. */
const STEPS_BEFORE_YIELDING = 100
/** A larger batch yields as soon as it has listed enough to fill the view. */
const FIRST_ROWS = 12

/** A message, not a timer: hidden tabs run timers once a second at best. */
function inNextTask(callback: () => void): void {
  if (!globalThis.MessageChannel) {
    setTimeout(callback)
    return
  }
  const { port1, port2 } = new MessageChannel()
  port1.onmessage = () => {
    port1.close()
    callback()
  }
  port2.postMessage(0)
}

/** Says of each step of taking files in whether the page must paint first. It then calls `goOn` once it has. */
function createSlicer(goOn: () => void): (context: DropzoneContext) => boolean {
  let steps = 0
  let deadline = 0
  let isYielding = false

  function hasRunLongEnough({ intake }: DropzoneContext): boolean {
    const batch = intake.batches.at(0)
    const isInLargeBatch = batch !== undefined && batch.files.length > STEPS_BEFORE_YIELDING
    if (steps === 1) return false
    if (isInLargeBatch && batch.offered === FIRST_ROWS) return true
    const hasMuchToDo = isInLargeBatch || intake.line.size > STEPS_BEFORE_YIELDING || steps > STEPS_BEFORE_YIELDING
    return hasMuchToDo && performance.now() > deadline
  }

  return (context) => {
    const hasWork = context.intake.arriving + context.intake.line.size > 0
    if (isYielding || !hasWork || context.options.headless) {
      steps = 0
      return isYielding
    }
    if (steps === 0) deadline = performance.now() + SLICE
    steps++
    isYielding = hasRunLongEnough(context)
    if (isYielding) {
      steps = 0
      inNextTask(() => {
        isYielding = false
        goOn()
      })
    }
    return isYielding
  }
}

/** Tells the dropzone when no event waits for it. If its chart has nothing to do then, it tells the views instead. */
export const setPace: DropzoneEffect = dropzoneEffect(({ owner: dropzone, send }) => {
  const isOutOfTime = createSlicer(() => stepOrRest(dropzone.getSnapshot()))
  /** The snapshot that the last `idle` was sent to. If it comes back unchanged, with no mail, nothing came of it. */
  let beforeIdle: DropzoneSnapshot | undefined
  let isEndingHold = false

  function stepOrRest(snapshot: DropzoneSnapshot): void {
    const idle = { type: 'idle', isOutOfTime: isOutOfTime(snapshot.context) } as const
    if (!snapshot.can(idle)) return emitFor(dropzone, { type: 'rest' })
    beforeIdle = snapshot
    send(idle)
  }

  function endHoldSoon(): void {
    isEndingHold = true
    queueMicrotask(() => {
      isEndingHold = false
      if (dropzone.getSnapshot().context.slots.isOnHold) send({ type: 'hold_ended' })
    })
  }

  const subscription = dropzone.subscribe({
    next(snapshot) {
      const wasInVain = snapshot === beforeIdle
      beforeIdle = undefined
      if (hasMail(dropzone)) return
      if (snapshot.context.slots.isOnHold && !isEndingHold) endHoldSoon()
      if (wasInVain) emitFor(dropzone, { type: 'rest' })
      else stepOrRest(snapshot)
    },
    // The dropzone's own subscribers hear of its errors.
    error() {},
  })
  return () => subscription.unsubscribe()
})
