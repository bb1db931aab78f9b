// A path in the words of a person who has never seen the statechart.
import type { Step } from './ListModel'
import type { MoveName } from './moves'
import { namesFor } from './scenarioOptions'
import type { Scenario } from './scenarios'

/** `%` stands for the file's name. */
const SENTENCES: Record<MoveName, string> = {
  add: 'Add %.',
  'add again': 'Add % again.',
  start: 'Press Start on %.',
  cancel: 'Press Cancel on %.',
  retry: 'Press Retry on %.',
  remove: 'Press Remove on %.',
  pause: 'Press Pause on %.',
  resume: 'Press Resume on %.',
  'upload all': 'Press Upload all.',
  'cancel all': 'Press Cancel all.',
  unmount: 'Unmount the interface.',
  'edit is applied': 'Apply the edit of %.',
  'edit is skipped': 'Skip the edit of %.',
  'edit is cancelled': 'Cancel the edit of %.',
  'transform returns': '`transform` returns %.',
  'transform throws': '`transform` throws for %.',
  'image loads': 'The browser loads the picture in %.',
  'validation passes': 'The validator accepts %.',
  'validation refuses': 'The validator refuses %.',
  'params arrive': '`getUploadParams` returns a URL for %.',
  'params lack a url': '`getUploadParams` returns no URL for %.',
  'params throw': '`getUploadParams` throws for %.',
  'half is sent': 'Half of % is sent.',
  'all is sent': 'All of % is sent.',
  'headers arrive': 'The server begins its reply to %.',
  'server accepts': 'The server accepts %.',
  'server replies 400': 'The server refuses %.',
  'server replies 503': 'The server is too busy for % (503).',
  'connection drops': 'The connection for % drops.',
  'file changes on disk': '% changes on disk.',
  'process ends': '`process` finishes for %.',
  'process throws': '`process` throws for %.',
  'nothing moves': '% makes no progress for a long time.',
  'retry is due': 'The wait before the next try of % ends.',
  'network goes': 'The browser goes offline.',
  'network goes during params': 'The browser goes offline, and `getUploadParams` throws.',
  'network returns': 'The browser is online again.',
  'network is tried again': 'A few seconds pass, and the uploader tries the network again.',
  'another file starts': 'Add another file, which starts to upload.',
  'the other file finishes': 'The server accepts the other file.',
}

const TRANSPORTS: Record<Scenario['transport'], string | undefined> = {
  adapter: undefined,
  resumable: 'an adapter that can pause',
  xhr: '`getUploadParams`',
  none: 'nowhere to upload to',
}

const ARRIVALS: Record<NonNullable<Scenario['arrival']>, string> = {
  wrong_type: 'only PDF files allowed',
  no_room: 'room for one file, which another in the same batch takes',
  too_small: 'a minimum size that the file is under',
  too_large: 'a maximum size that the file is over',
  over_total: 'a total size that the file is over',
  stored: 'the file in `storedFiles`',
  unfinished: 'an upload left from before a reload',
  received: 'a file that the server received before a reload',
}

/** How the scenario differs from a plain upload, such as "with `autoUpload` off". Empty if it does not. */
export function describeSetting(scenario: Scenario): string {
  const { transport, arrival, manual, edits, transforms, validates, processes, retries, stalls, crowded } = scenario
  const facts = [
    TRANSPORTS[transport],
    arrival && ARRIVALS[arrival],
    manual && '`autoUpload` off',
    edits && 'an editor',
    transforms && 'a `transform`',
    validates && 'a validator',
    processes && 'a `process`',
    retries && `\`maxRetries: ${retries}\``,
    stalls && 'a `stallTimeout`',
    (crowded || scenario.several?.slots === 1) && 'one upload at a time',
    scenario.forbids && '`canCancel`, `canRestart` and `canRemove` off',
  ].filter(Boolean)
  return facts.length > 0 ? `with ${facts.join(' and ')}` : ''
}

/** One sentence for each step, but only one for files that are added in a row. */
export function describeSteps(scenario: Scenario, steps: Step[]): string[] {
  const names = namesFor(scenario)
  return steps.flatMap(({ type, file }, index) => {
    if (type === 'add' && steps[index - 1]?.type === 'add') return []
    const subjects = [names[file]]
    for (let next = index + 1; type === 'add' && steps[next]?.type === 'add'; next++) {
      subjects.push(names[steps[next]!.file])
    }
    return SENTENCES[type].replace('%', subjects.join(', then '))
  })
}
