import type { AnyActorRef } from 'xstate'
import { redacted } from '../../../utils/redaction'
import { withList } from '../entries'
import { keyOf, orderRows } from '../list'
import { post } from '../outbox'
import { withRejections } from '../rejections'
import type { DropzoneContext, Entry, ValueChanges } from '../types'
import { addRows, dropRows, placeholderFor, type Growth } from './knownFiles'

/** Applies what the app has changed in a form's value. The app hears of no status, since it made the change itself. */
export function followValue(before: DropzoneContext, self: AnyActorRef, changes: ValueChanges): Growth {
  const { dropped = [], added = [], data = [], order } = changes
  const byKey = new Map(before.list.entries.values().map((entry) => [keyOf(entry.context), entry]))
  const entriesFor = (keys: readonly string[]): Entry[] => keys.flatMap((key) => byKey.get(key) ?? [])
  const idsFor = (keys: readonly string[]): string[] => entriesFor(keys).map(({ id }) => id)

  const fresh = added.filter(({ key }) => !byKey.has(key))
  const [grown, entries] = addRows(
    dropRows(before, idsFor(dropped)),
    self,
    fresh.map((row) => [placeholderFor(row.stored), row]),
  )
  for (const entry of entries) byKey.set(keyOf(entry.context), entry)

  let context = order ? withList(grown, orderRows(grown.list, idsFor(order))) : grown
  for (const [key, own] of data)
    context = post(context, entriesFor([key]), redacted({ type: 'data_replaced', data: own }))
  const isEmptied = dropped.length > 0 && context.list.rows.size === 0
  const totals = { ...context.totals, valueChanges: context.totals.valueChanges + 1 }
  const next = { ...context, totals, revision: context.revision + 1 }
  return [isEmptied ? withRejections(next) : next, entries]
}
