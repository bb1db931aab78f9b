import type { AnyActorRef, AnyMachineSnapshot, InspectionEvent } from 'xstate'
import { callApp } from '../utils/callApp'
import { publicFacts } from '../utils/redaction'

/** A file's progress is shown in steps of this many percent. */
const PROGRESS_STEP = 25
/** They come with every event, render or request. The dropzone shows them only by what they change. */
const ROUTINE_EVENTS = ['step', 'idle', 'configure', 'limit_changed', 'slice_ended', 'connection_wanted']

type Step = Extract<InspectionEvent, { event: unknown }>

const stepOf = (percent: number): number => Math.floor(percent / PROGRESS_STEP)

/** Differs between two snapshots of the dropzone if its state or its list does. */
function outlineOf(snapshot: unknown): string {
  const { value, context } = snapshot as AnyMachineSnapshot
  return JSON.stringify([value, context.revision])
}

/** Equal for two events that say nearly the same of one file's progress. Other events have none. */
function progressKey({ event }: Step): string | undefined {
  if (event.type === 'progress' || event.type === 'process_progress') return `${stepOf(event.percent)}`
  if (event.type === 'file_changed' && event.context?.processPercent !== undefined) {
    return `processing ${stepOf(event.context.processPercent)}`
  }
  if (event.type !== 'file_changed' || !event.state?.startsWith('uploading.attempt')) return undefined
  return `${event.state} ${stepOf(event.context.percent)}`
}

function redact(step: Step): InspectionEvent {
  const redacted = { ...step, event: { ...publicFacts(step.event), type: step.event.type } }
  if (!('snapshot' in redacted)) return redacted
  const snapshot = redacted.snapshot as AnyMachineSnapshot
  return { ...redacted, snapshot: { ...snapshot, context: publicFacts(snapshot.context) } as AnyMachineSnapshot }
}

/**
 * Passes a dropzone and its files on to the `inspect` option. It can be attached at any time, so React's discarded
 * first render never shows up. It leaves out most of the progress, and the effects, whose events count as their owner's.
 */
export function inspectDropzone(dropzone: AnyActorRef, files: readonly AnyActorRef[]): () => void {
  const known = new WeakSet<object>()
  /** For each file, the last progress that was shown, in each kind of inspection event. */
  const shownProgress = new WeakMap<object, Record<string, string | undefined>>()
  let lastOutline = outlineOf(dropzone.getSnapshot())

  function pass(event: InspectionEvent): void {
    const observer = dropzone.getSnapshot().context.options.inspect
    callApp(() => (typeof observer === 'function' ? observer(event) : observer?.next?.(event)))
  }

  function introduce(actorRef: AnyActorRef): void {
    known.add(actorRef)
    pass({ type: '@xstate.actor', actorRef, rootId: dropzone.sessionId })
  }

  /** Only inspected actors are named, since a machine keeps a cache entry for each id whose actor has ended. */
  function introduceChild(child: AnyActorRef): void {
    const { relativePath, name } = child.getSnapshot().context
    if (child.id === 'file') child.id = relativePath ?? name
    introduce(child)
  }

  function repeatsProgress(step: Step): boolean {
    // A new attempt passes the same percentages again.
    if (step.event.type === 'params_ready' || step.event.type === 'restart') shownProgress.delete(step.actorRef)
    const key = progressKey(step)
    if (key === undefined) return false
    const file: object = step.event.actorRef ?? step.actorRef
    const shown = shownProgress.get(file) ?? {}
    const kind = `${step.type} ${step.event.type}`
    if (shown[kind] === key) return true
    shownProgress.set(file, { ...shown, [kind]: key })
    return false
  }

  function isRoutine(step: Step): boolean {
    if (!ROUTINE_EVENTS.includes(step.event.type)) return false
    if (step.actorRef !== dropzone) return step.event.type !== 'configure'
    return step.type === '@xstate.event' || outlineOf(step.snapshot) === lastOutline
  }

  function withKnownSender(step: Step): Step {
    if (step.type !== '@xstate.event' || !step.sourceRef || known.has(step.sourceRef)) return step
    const isFromOwnEffect = Object.values(step.actorRef.getSnapshot().children).includes(step.sourceRef)
    return isFromOwnEffect ? { ...step, sourceRef: step.actorRef } : step
  }

  function follow(inspected: InspectionEvent): void {
    if (!('event' in inspected)) return
    const actor = inspected.actorRef as AnyActorRef
    // An actor is announced before it has a snapshot, so a child is introduced when it starts. An effect has no context.
    const isUnknown = !known.has(actor) && inspected.type === '@xstate.event'
    if (isUnknown && actor.getSnapshot().context?.parent === dropzone) introduceChild(actor)
    if (!known.has(actor)) return
    if (!isRoutine(inspected) && !repeatsProgress(inspected)) pass(redact(withKnownSender(inspected)))
    if (actor !== dropzone || inspected.type !== '@xstate.snapshot') return
    lastOutline = outlineOf(inspected.snapshot)
    if (inspected.snapshot.status !== 'active') subscription.unsubscribe()
  }

  const subscription = dropzone.system.inspect(follow)
  introduce(dropzone)
  files.forEach(introduceChild)
  return () => {
    // While the option is set, it is the dropzone that is ending. `follow` then stops after its last snapshot.
    if (!dropzone.getSnapshot().context.options.inspect) subscription.unsubscribe()
  }
}
