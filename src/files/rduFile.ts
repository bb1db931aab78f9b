// A file as programs for react-dropzone-uploader write it. What takes one of these also takes a `FileWithMeta`.
/* oxlint-disable typescript/no-explicit-any */
import type { FileMeta, FileNotes, FileWithMeta } from './types'

/** These members become optional and `any`, so a program may leave one out, give it its own type, or use it unchecked. */
export type Loosened<T, Key extends keyof T> = Omit<T, Key> & { [Name in Key]?: any }

export interface IMeta<TResponse = any> extends Loosened<
  FileMeta,
  'phase' | 'relativePath' | 'response' | 'error' | 'retryAt' | 'stored' | 'data' | keyof FileNotes
> {
  response?: TResponse
}

export interface IFileWithMeta<TResponse = any> extends Loosened<
  Omit<FileWithMeta<TResponse>, 'meta'>,
  'pause' | 'resume' | 'setData'
> {
  meta: IMeta<TResponse>
}

/**
 * A call is checked against both tuples, so it may pass either kind of file. A function that is written in its place
 * infers `any`, so it may hand its file to code for either kind.
 */
export type TakesFile = (...file: [any] & [IFileWithMeta]) => void
export type TakesFiles = (...files: [any[]] & [IFileWithMeta[]]) => void
