import type { AnyActorRef, InspectionEvent } from 'xstate'
import { interceptors } from '../inspection/interceptors'
import { dropzoneMachine } from '../machines/dropzone/dropzoneMachine'
import type { DropzoneActor, DropzoneSnapshot } from '../machines/dropzone/types'
import { fileMachine } from '../machines/file/fileMachine'
import type { FileActor, FileSnapshot } from '../machines/file/types'
import { Faults, type Fault } from './Faults'
import { Journey } from './Journey'
import { Zone } from './Zone'

/** Milliseconds. The panel is drawn no more often than this for news from the actors. */
export const REDRAW_DELAY = 80
/** Dropzones that have gone stay listed, if they had files, until this many have. */
const KEPT_ENDED_ZONES = 3

/** XState's own `inspect` also tells of effects, and of actors that are being made, whose snapshot cannot be read. */
function machineIdOf(actor: AnyActorRef): string | undefined {
  try {
    return actor.getSnapshot().machine.id
  } catch {
    return undefined
  }
}

/** Follows dropzones through their `inspect` option, and holds all that the panel shows. */
export class Recorder {
  readonly zones: Set<Zone> = new Set()
  readonly faults: Faults = new Faults()
  /** The file that was last chosen, given a fault, or first in a pick or drop. */
  followed: Journey | undefined
  readonly #zoneOf = new WeakMap<object, Zone>()
  readonly #journeyOf = new WeakMap<object, Journey>()
  readonly #listeners = new Set<() => void>()
  #zonesMet = 0
  #followsNextFile = true
  #version = 0
  #redraw: ReturnType<typeof setTimeout> | undefined

  readonly inspect = (inspected: InspectionEvent): void => {
    const actor = inspected.actorRef as AnyActorRef
    const machine = machineIdOf(actor)
    if (machine === dropzoneMachine.id) this.#hearDropzone(actor, inspected)
    else if (machine === fileMachine.id && actor.getSnapshot().context.parent) this.#hearFile(actor, inspected)
    else return
    this.#redrawSoon()
  }

  readonly getVersion = (): number => this.#version

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  follow(id: string): void {
    for (const { files } of this.zones) this.followed = files.get(id) ?? this.followed
    this.#tell()
  }

  setFault(fault: Fault | undefined): void {
    this.faults.next = fault
    this.#tell()
  }

  release(journey: Journey): void {
    this.faults.stalled.get(journey)?.()
    this.#tell()
  }

  #redrawSoon(): void {
    if (this.#listeners.size > 0) this.#redraw ??= setTimeout(() => this.#tell(), REDRAW_DELAY)
  }

  #tell(): void {
    clearTimeout(this.#redraw)
    this.#redraw = undefined
    this.#version++
    for (const listener of this.#listeners) listener()
  }

  #zoneFor(actor: DropzoneActor): Zone {
    return this.#zoneOf.get(actor) ?? this.#meetDropzone(actor)
  }

  #meetDropzone(actor: DropzoneActor): Zone {
    const zone = new Zone(++this.#zonesMet, actor)
    this.#zoneOf.set(actor, zone)
    // No inspection event says that the option was taken away.
    const noticeUnsetting = ({ context }: DropzoneSnapshot): void => {
      if (context.options.inspect || !zone.context) return
      zone.letGo()
      this.#dropEndedZones()
      this.#redrawSoon()
    }
    if (actor.getSnapshot().context.options.inspect) actor.subscribe({ next: noticeUnsetting, error() {} })
    return zone
  }

  #hearDropzone(actor: DropzoneActor, inspected: InspectionEvent): void {
    const zone = this.#zoneFor(actor)
    if (inspected.type === '@xstate.event' && inspected.event.type === 'add') this.#followsNextFile = true
    zone.update(actor)
    this.zones.add(zone)
    if (!zone.context) this.#dropEndedZones()
  }

  #dropEndedZones(): void {
    const ended = [...this.zones].filter(({ context }) => !context)
    const kept = ended.filter(({ files }) => files.size > 0).slice(-KEPT_ENDED_ZONES)
    for (const zone of ended) if (!kept.includes(zone)) this.zones.delete(zone)
  }

  #hearFile(actor: FileActor, inspected: InspectionEvent): void {
    const journey = this.#journeyOf.get(actor) ?? this.#meetFile(actor)
    const received = inspected.type === '@xstate.event' && inspected.event.type
    if (received === 'xstate.init') journey.begin()
    if (received === 'picked_again') this.#followIfNext(journey)
    if (inspected.type === '@xstate.microstep')
      journey.advance(inspected.event, (inspected.snapshot as FileSnapshot).value)
    if (inspected.type === '@xstate.snapshot' || inspected.type === '@xstate.actor') journey.update(actor)
    this.#zoneFor(actor.getSnapshot().context.parent as DropzoneActor).keep(journey)
  }

  #meetFile(actor: FileActor): Journey {
    const journey = new Journey(actor)
    this.#journeyOf.set(actor, journey)
    interceptors.set(actor, (adapter) => {
      if (journey.hasEnded || !this.faults.next) return adapter
      this.followed = journey
      return this.faults.spendOn(journey, adapter)
    })
    this.#followIfNext(journey)
    return journey
  }

  #followIfNext(journey: Journey): void {
    if (this.#followsNextFile) this.followed = journey
    this.#followsNextFile = false
  }
}
