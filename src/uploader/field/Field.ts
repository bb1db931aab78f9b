import type { ValueChanges } from '../../machines/dropzone/types'
import type { FieldOptions } from '../../options/types'
import { callApp, report } from '../../utils/callApp'
import { listenOn } from '../../utils/page'
import { redacted } from '../../utils/redaction'
import { sendIfOpen } from '../createUploader'
import { contextOf, totalsOf, type DropzoneActor, type DropzoneSnapshot } from '../selectors'
import { watchDropzone } from '../throttle'
import { readValue } from './readValue'
import { refusedKeys, validRows, type Row } from './rows'
import { afterTelling, followValue, isSameValue, NO_EXCHANGE, type Value } from './value'

const outlinesOf = (rows: Row[]): Value => rows.map(({ outline }) => outline)

/** Until then, the rows that `persist` has kept are missing, and a draft must neither lose them nor list them twice. */
const hasOpened = (snapshot: DropzoneSnapshot): boolean =>
  !snapshot.matches('opening') && !snapshot.matches('unconfigured')

/** A batch is one change, however many tasks it takes to admit. */
const isInMidChange = (snapshot: DropzoneSnapshot): boolean =>
  contextOf(snapshot).pace.isStepping || snapshot.matches('busy.admitting') || snapshot.matches('busy.yielding')

/** Joins a dropzone to one field of a form: it passes each `value` on as an event, and tells `onChange` of the rows. */
export class Field {
  readonly #dropzone: DropzoneActor
  readonly #options: { readonly current: FieldOptions }
  #exchange = NO_EXCHANGE
  /** The `value` that was read last. */
  #read: unknown
  #revision: number | undefined
  /** The rows as the form knows them. */
  #known: Row[] = []
  /** A value that the app has set. If the rows come to match it, the form needs no word. */
  #wanted: Value | undefined
  #changesDue = 0
  #stop: (() => void) | undefined

  constructor(dropzone: DropzoneActor, options: { readonly current: FieldOptions }) {
    this.#dropzone = dropzone
    this.#options = options
  }

  /** The app holds the value, so it is the app that validates and resets it. */
  get isControlled(): boolean {
    const { value, onChange } = this.#options.current
    return Boolean(onChange) && Array.isArray(value)
  }

  /** The dropzone must have started. The field stops by itself when the dropzone ends. */
  start(): void {
    if (this.#stop) return
    // A long list is told of late, and a draft that lacked a finished file would lose it.
    const undos = [watchDropzone(this.#dropzone, this.#follow), listenOn([globalThis.window], ['pagehide'], this.tell)]
    this.#stop = () => undos.forEach((undo) => undo())
    this.#follow()
  }

  readonly stop = (): void => {
    this.#stop?.()
    this.#stop = undefined
  }

  /** Passes a new `value` on. If the dropzone is not ready for it, that happens as soon as it is. */
  takeValue(): void {
    const given = this.#options.current.value
    if (given === this.#read || !this.#isCurrent) return
    this.#read = given
    const snapshot = this.#dropzone.getSnapshot()
    const rows = outlinesOf(validRows(snapshot))
    const { value, error } = readValue(given, this.#exchange, rows)
    if (error) report(error)
    const [exchange, changes] = followValue(this.#exchange, value, rows)
    this.#exchange = exchange
    if (!changes) return
    this.#wanted = value
    this.#send({ ...changes, dropped: changes.dropped?.concat(value.length === 0 ? refusedKeys(snapshot) : []) })
  }

  /** Tells of any change now, as when the form is about to be submitted, or the page to close. */
  readonly tell = (): void => {
    const snapshot = this.#dropzone.getSnapshot()
    const { onChange } = this.#options.current
    if (!onChange || !this.#isCurrent || contextOf(snapshot).revision === this.#revision) return
    const rows = validRows(snapshot)
    const isNews = !this.#isKnown(rows)
    this.#revision = contextOf(snapshot).revision
    this.#known = rows
    this.#wanted = undefined
    if (!isNews) return
    this.#exchange = afterTelling(this.#exchange, outlinesOf(rows))
    callApp(() => onChange(rows.map(({ file }) => file)))
  }

  /** Refused files are no part of the value, so no new value would take them away. */
  dropRefused(): void {
    this.#send({ dropped: refusedKeys(this.#dropzone.getSnapshot()) })
  }

  /** Takes the value afresh, once a reset has emptied the list. */
  readAgain(): void {
    this.#exchange = NO_EXCHANGE
    this.#read = undefined
    this.takeValue()
  }

  /** The list has all of its rows, and shows the last value. An event waits if it is sent during the dropzone's step. */
  get #isCurrent(): boolean {
    const snapshot = this.#dropzone.getSnapshot()
    if (!this.#stop || snapshot.status === 'error' || !hasOpened(snapshot)) return false
    return totalsOf(snapshot).valueChanges >= this.#changesDue
  }

  readonly #follow = (): void => {
    this.takeValue()
    const snapshot = this.#dropzone.getSnapshot()
    const isOver = snapshot.status !== 'active'
    if (isOver || !isInMidChange(snapshot)) this.tell()
    if (isOver) this.stop()
  }

  #send(changes: ValueChanges): void {
    this.#changesDue = totalsOf(this.#dropzone.getSnapshot()).valueChanges + 1
    sendIfOpen(this.#dropzone, redacted({ type: 'value_changed', ...changes }))
  }

  #isKnown(rows: Row[]): boolean {
    const [known, wanted] = [this.#known, this.#wanted]
    if (!wanted) return rows.length === known.length && rows.every((row, index) => row === known[index])
    // An echo that is still on its way would overwrite what the app has set.
    return this.#exchange.told.length === 0 && isSameValue(outlinesOf(rows), wanted)
  }
}
