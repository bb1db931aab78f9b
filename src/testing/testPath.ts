import { moves } from './moves'
import type { Path, PathFinder, WalkablePath } from './PathFinder'
import { now, runPath, type Failure, type Run } from './runPath'
import type { Scenario } from './scenarios'
import { describeSetting, describeSteps } from './wording'

/** How long a rerun waits for a step, in milliseconds, on top of what the interface has been seen to need. */
const RERUN_PATIENCE = 400

/** A path replaces globals, so two at once would judge each other's uploads. */
let isRunning = false

interface Search {
  finder: PathFinder
  searchTimeout: number
}

interface Verdict extends Failure {
  isShortest: boolean
}

function areAlike({ differences: [first] }: Failure, { differences: [second] }: Failure): boolean {
  return first!.aspect === second!.aspect && first!.status === second!.status
}

/** Whether the path ends with the same button, and with a file in the status that the failed one should have had. */
function couldShow({ steps, state }: Path, failure: Failure, { model }: Run): boolean {
  const { type } = failure.steps.at(-1)!
  const { aspect, status } = failure.differences[0]!
  const needsSameMove = moves[type].button || aspect === 'step' || aspect === 'error'
  if (needsSameMove && steps.at(-1)!.event.type !== type) return false
  return status === undefined || state.context.files.some((file) => model.expected(file)?.status === status)
}

/** Runs the model's shorter paths, the shortest first, until one fails in the same way. */
async function shorten(failure: Failure, run: Run, { finder, searchTimeout }: Search): Promise<Verdict> {
  const deadline = now() + searchTimeout
  const timeout = Math.min(run.timeout, RERUN_PATIENCE + 2 * failure.slowest)
  for (const path of finder.paths()) {
    const length = path.steps.length - 1
    if (length >= failure.steps.length) break
    if (!couldShow(path, failure, run)) continue
    if (now() >= deadline) return { ...failure, isShortest: false }
    const shorter = await runPath(finder.walkable([path])[0]!.test, { ...run, timeout })
    if (shorter && areAlike(shorter, failure)) return { ...shorter, isShortest: true }
  }
  return { ...failure, isShortest: true }
}

function errorFor(scenario: Scenario, { steps, differences, isShortest }: Verdict): Error {
  const sentences = steps.length > 0 ? describeSteps(scenario, steps) : ['Mount the interface.']
  const heading = [isShortest ? 'The shortest steps that fail' : 'Steps that fail', describeSetting(scenario)]
  const lines = [
    `${heading.filter(Boolean).join(', ')}:`,
    ...sentences.map((sentence, index) => `${index + 1}. ${sentence}`),
    ...differences.map(({ sentence }) => sentence),
    ...(isShortest ? [] : ['Fewer steps may fail too. To look for them, raise `searchTimeout`.']),
  ]
  const cause = differences.find((difference) => difference.cause)?.cause
  return new Error(lines.join('\n'), cause === undefined ? undefined : { cause })
}

/** Runs the path. If it fails, rejects with the shortest steps that fail in the same way. */
export async function testPath(path: WalkablePath, run: Run, search: Search): Promise<void> {
  if (isRunning)
    throw new Error('machine-dropzone: paths run one at a time. Await each, and do not mark them concurrent.')
  isRunning = true
  try {
    const failure = await runPath(path.test, run)
    if (failure) throw errorFor(run.scenario, await shorten(failure, run, search))
  } finally {
    isRunning = false
  }
}
