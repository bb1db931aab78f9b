// All that this package knows of XState beyond its manual. test/machines/xstateInternals.test.ts fails if it changes.
import { createActor, enqueueActions } from 'xstate'
import type { Actor, AnyActorLogic, AnyActorRef, AnyEventObject, AnyMachineSnapshot, EventObject } from 'xstate'

interface Letter {
  value: EventObject
  next: Letter | null
}

interface Mailbox {
  /** Whether an event is processed when it arrives. */
  _active: boolean
  /** The event that is being processed, or the first to wait while the mailbox is not active. */
  _current: Letter | null
  _last: Letter | null
  enqueue: (event: EventObject) => void
  start: () => void
}

interface StateNode {
  next: (snapshot: AnyMachineSnapshot, event: EventObject) => { actions: readonly unknown[] }[] | undefined
}

interface Internals {
  id: string
  logic: {
    implementations?: { actors: Record<string, AnyActorLogic | undefined> }
    states?: Record<string, StateNode | undefined>
  }
  clock: Clock
  mailbox: Mailbox
  system: { _relay: (source: AnyActorRef, target: AnyActorRef, event: EventObject) => void }
  _actorScope: { emit: (event: EventObject) => void }
  _parent: AnyActorRef
  _processingStatus: number
  _snapshot: unknown
  _send: (event: EventObject) => void
  _stop: () => void
}

export type Clock = Actor<AnyActorLogic>['clock']

const NOT_STARTED = 0

const internalsOf = (actor: object): Internals => actor as Internals

export function parentOf(actor: AnyActorRef): AnyActorRef {
  return internalsOf(actor)._parent
}

/** The clock that the actor's `after` delays run on. */
export function clockOf(actor: AnyActorRef): Clock {
  return internalsOf(actor).clock
}

/** The logic under this name in the machine's `setup` or `provide`. The stand-in `self` of xstate/graph has none. */
export function providedLogic(actor: AnyActorRef, name: string): AnyActorLogic | undefined {
  return internalsOf(actor).logic.implementations?.actors[name]
}

/** The actions of the transition that one of the machine's top-level states would choose, given this context. */
export function actionsChosen(
  actor: AnyActorRef,
  state: string,
  context: object,
  event: EventObject,
): readonly unknown[] {
  const node = internalsOf(actor).logic.states?.[state]
  return node?.next({ ...actor.getSnapshot(), context }, event)?.[0]?.actions ?? []
}

/** Whether more events wait for the actor, besides the one that it is processing. */
export function hasMail(actor: AnyActorRef): boolean {
  const { _active: isActive, _current: current } = internalsOf(actor).mailbox
  return Boolean(isActive ? current?.next : current)
}

/** Replaces the events that reach a busy actor while `work` runs. The inspector has seen each of them arrive. */
export function rewriteMail<TEvent extends EventObject>(
  actor: AnyActorRef,
  work: () => void,
  rewrite: (events: TEvent[]) => TEvent[],
): void {
  const { mailbox } = internalsOf(actor)
  const last = mailbox._last
  work()
  if (!last?.next) return
  const events: TEvent[] = []
  for (let letter: Letter | null = last.next; letter; letter = letter.next) events.push(letter.value as TEvent)
  last.next = null
  mailbox._last = last
  for (const event of rewrite(events)) mailbox.enqueue(event)
}

/**
 * Does what `enqueueActions` would with the actions that `plan` returns. That one makes a dozen helper functions on
 * each call, which is about a tenth of the time that it takes to add a file.
 */
export function expandsTo<TArgs, TParams>(plan: (args: TArgs, params: TParams) => object[]): () => void {
  function resolve(_scope: unknown, snapshot: unknown, args: TArgs, params: TParams): unknown[] {
    return [snapshot, undefined, plan(args, params)]
  }
  return Object.assign(
    () => {},
    enqueueActions(() => {}),
    { resolve },
  )
}

/** Like `emit`, but from outside an action, and at once. */
export function emitFor(actor: AnyActorRef, event: EventObject): void {
  internalsOf(actor)._actorScope.emit(event)
}

/** Like `sendTo`, but from outside an action. An actor that has ended is left alone. */
export function tell(sender: AnyActorRef, receiver: AnyActorRef, event: AnyEventObject): void {
  if (receiver.getSnapshot().status === 'active') internalsOf(sender).system._relay(sender, receiver, event)
}

/**
 * Keeps the parent's mail waiting until the child has finished its step. XState would run the parent in the middle of
 * that step, and a command for this child would then be overtaken by those given after it.
 */
function sendWhileParentWaits(this: Internals, event: EventObject): void {
  const { mailbox } = internalsOf(this._parent)
  const isParentIdle = mailbox._active && !mailbox._current
  const { _send: send } = internalsOf(Object.getPrototypeOf(this))
  if (isParentIdle) mailbox._active = false
  try {
    send.call(this, event)
  } finally {
    if (isParentIdle) mailbox.start()
  }
}

/**
 * A child that is not in its parent's `children`. That map is copied whole for every spawn and stop, which takes half a
 * minute for 10,000 children. The caller starts and stops the child.
 */
export function createChild(logic: AnyActorLogic, parent: AnyActorRef, id: string, input: unknown): AnyActorRef {
  const child = createActor(logic, { id, parent, input })
  internalsOf(child)._send = sendWhileParentWaits
  return child
}

export function stopChild(child: AnyActorRef): void {
  internalsOf(child)._stop()
}

/** Stops a child, and returns the function that starts it again where it was, as @xstate/react does for `children`. */
export function suspendChild(child: AnyActorRef): () => void {
  const { children }: AnyMachineSnapshot = child.getSnapshot()
  const actors: AnyActorRef[] = [child, ...Object.values<AnyActorRef>(children)]
  const snapshots = actors.map((actor) => actor.getSnapshot())
  stopChild(child)
  return () => {
    actors.forEach((actor, index) => {
      internalsOf(actor)._processingStatus = NOT_STARTED
      internalsOf(actor)._snapshot = snapshots[index]
    })
    child.start()
  }
}

/**
 * The inspector names an actor by its id. Only inspected actors get ids of their own, because a machine keeps a cache
 * entry for ever for each distinct `xstate.done.actor.<id>` event.
 */
export function rename(actor: AnyActorRef, id: string): void {
  internalsOf(actor).id = id
}

/** An `after` delay that sets no timer. Its event is raised at once, for the transition's guard to refuse. */
export const NO_TIMER = undefined as unknown as number
