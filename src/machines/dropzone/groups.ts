// A step of the dropzone costs about as much as a step of a file. In a long list, one step serves a group of files.
import { LONG_LIST } from '../../utils/longList'
import type { FileReport } from '../file/types'
import { publicJson } from '../../inspection/redaction'
import { NO_LIMIT } from '../../options/settings'
import { currentBatch } from './intake'
import type { DropzoneContext, DropzoneEvent, List } from './types'

export const GROUP_SIZE = 20

export const isLong = ({ entries }: List): boolean => entries.size > LONG_LIST

/** How many files may be listed at once, if the chart admits each of them. `useUploader` lists one at a time. */
export function countToSpawn(context: DropzoneContext): number {
  const { files, offered } = currentBatch(context)
  return isLong(context.list) && !context.options.headless && files.length - offered >= GROUP_SIZE ? GROUP_SIZE : 1
}

/** How many files to prepare at once. It is a group only if none depends on what becomes of the one before it. */
export function countToPrepare({ list, intake, options }: DropzoneContext): number {
  const runsAppCode = Boolean(options.transform || options.validate)
  const mayReplace = list.entries.size > list.rows.size
  const areIndependent = !runsAppCode && !mayReplace && !options.headless && options.maxTotalBytes >= NO_LIMIT
  return isLong(list) && areIndependent && intake.line.size >= GROUP_SIZE ? GROUP_SIZE : 1
}

/** Makes one event of each run of reports. XState's own word that a file has ended adds nothing to the file's report. */
export function bundleReports(events: DropzoneEvent[]): DropzoneEvent[] {
  const bundled: DropzoneEvent[] = []
  let reports: FileReport[] | undefined
  for (const event of events) {
    if (event.type.startsWith('xstate.done.actor.')) continue
    if (event.type !== 'file_changed') {
      bundled.push(event)
      reports = undefined
    } else if (reports) {
      reports.push(event)
    } else {
      reports = [event]
      bundled.push({ type: 'files_changed', reports, ...publicJson })
    }
  }
  return bundled
}
