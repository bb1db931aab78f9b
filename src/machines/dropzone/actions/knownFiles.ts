// Rows for files that the server already has, whole or in part. The app hears of no status when they come or go.
import type { AnyActorRef } from 'xstate'
import type { StoredFile } from '../../../files/types'
import type { Arrival } from '../../file/types'
import { createEntry } from '../createEntry'
import { dropEntry, giveRow, withEntry } from '../entries'
import { allEntries, entryOf, hasRow, keyOf } from '../list'
import { post, REMOVE } from '../outbox'
import type { DropzoneContext, Entry, Restored } from '../types'

/** A context, and the files that have just come into it. */
export type Growth = [context: DropzoneContext, added: Entry[]]

export function addRows(before: DropzoneContext, self: AnyActorRef, rows: [placeholder: File, Arrival][]): Growth {
  let context = before
  const added: Entry[] = []
  for (const [placeholder, arrival] of rows) {
    const entry = { ...createEntry(context, self, placeholder, arrival), row: context.list.nextKey }
    context = { ...withEntry(context, entry.id, entry), createdFiles: context.createdFiles + 1 }
    added.push(entry)
  }
  return [context, added]
}

export const placeholderFor = ({ name, type }: StoredFile): File => new File([], name, { type })

/** The dropzone forgets them first, so that their reports of removal are no news. */
export function dropRows(context: DropzoneContext, ids: string[]): DropzoneContext {
  const dropped = ids.flatMap((id) => entryOf(context.list, id) ?? [])
  return post(ids.reduce(dropEntry, context), dropped, REMOVE)
}

/** Brings the list in step with the `storedFiles` option, which may arrive late or be written inline. */
export function followStoredFiles(context: DropzoneContext, self: AnyActorRef): Growth {
  const wanted = new Map(context.options.storedFiles.map((stored) => [stored.url, stored]))
  const storedIds = new Map([...context.storedIds].filter(([url]) => wanted.has(url)))
  const outdated = [...context.storedIds].flatMap(([url, id]) => (wanted.has(url) ? [] : id))
  if (storedIds.size < wanted.size) {
    // A form's draft may have listed one already.
    for (const { id, context: file } of context.list.entries.values())
      if (file.key && wanted.has(file.key)) storedIds.set(file.key, id)
  }
  const fresh = [...wanted.values()].filter(({ url }) => !storedIds.has(url))
  const [next, added] = addRows(
    dropRows(context, outdated),
    self,
    fresh.map((stored) => [placeholderFor(stored), { stored }]),
  )
  for (const entry of added) storedIds.set(entry.context.stored!.url, entry.id)
  return [{ ...next, storedIds }, added]
}

/** For a form's reset. The stored files are forgotten too, so that all of them can be listed afresh. */
export function dropSavedFiles(context: DropzoneContext, saved: readonly string[] = []): DropzoneContext {
  return { ...dropRows(context, [...saved, ...context.storedIds.values()]), storedIds: new Map() }
}

/** The files that outlast a reset go after the stored ones, which it has just listed afresh. */
export function putStoredFilesFirst({ context }: { context: DropzoneContext }): DropzoneContext {
  const others = allEntries(context.list).filter((entry) => hasRow(context.list, entry) && !entry.context.stored)
  return others.reduce((next, { id }) => giveRow(next, id), context)
}

/** Gives each upload that an earlier page left unfinished a row, which asks for its file unless the server has it. */
export function listUnfinished(context: DropzoneContext, self: AnyActorRef, restored: Restored): Growth {
  // A dropzone that is started again finds the records of its own files, and a form's value may have brought others.
  const keys = new Set(context.list.entries.values().map((entry) => keyOf(entry.context)))
  const uploads = restored.unfinished?.filter(({ id }) => !keys.has(id)) ?? []
  return addRows(
    { ...context, store: restored.store },
    self,
    uploads.map((unfinished) => {
      const { name, type, lastModified, data } = unfinished
      return [new File([], name, { type, lastModified }), { unfinished, data }]
    }),
  )
}
