// What a step tests. A path is kept only if its last step has a trait that no earlier path had.
import { isIn, placeOf, type ModelState } from './FileModel'
import type { ListState, Step } from './ListModel'
import { moves } from './moves'
import type { Scenario } from './scenarios'

const isListed = ({ file }: ModelState): boolean => file?.status === 'active'

/** Equal for two moves that test the same thing, in this scenario or in another like it. */
function signatureOf({ transport, arrival, forbids }: Scenario, before: ModelState, after: ModelState): string {
  const { percent, startWhenReady } = before.file?.context ?? {}
  const { route, request } = after.outcome
  const failsOffline = after.isOffline && route.includes('isOffline')
  const circumstances = {
    percentWhenOffline: failsOffline ? percent : undefined,
    isSentAgainFromHalf: request !== undefined && !isIn(before, 'preparing', 'ready') && percent === 50,
    startWhenReady: route.includes('autoUploads') ? startWhenReady : undefined,
  }
  return JSON.stringify([transport, arrival, forbids, after.outcome, circumstances])
}

/** The rows that an interface could mistake for this one: by their place, by their state, or by an index that is stale. */
function neighboursOf({ files }: ListState, { type, file }: Step): string[] {
  const own = files[file]!
  const place = placeOf(own)
  const sides = { above: files.slice(0, file), below: files.slice(file + 1) }
  const isTwin = (other: ModelState): boolean => placeOf(other) === place
  const traits = Object.entries(sides).flatMap(([side, others]) =>
    others.filter(isListed).map((other) => {
      if (!moves[type].button) return `a row ${side}`
      if (isTwin(other)) return `a twin ${side}, both ${place}, ${gapInProgress(type, own, other)}`
      return `a different row ${side}`
    }),
  )
  if (sides.above.some((other) => isIn(other, 'removed'))) traits.push('a row above was removed')
  if (moves[type].button && sides.above.some(isTwin) && sides.below.some(isTwin)) traits.push('between twins')
  return traits
}

/** A row that moves up may keep the progress of the one that was removed. */
function gapInProgress(type: Step['type'], own: ModelState, other: ModelState): number {
  if (type !== 'remove' || !isIn(own, 'uploading.attempt')) return 0
  return own.file!.context.percent - other.file!.context.percent
}

/** What a command for all files could miss, or should leave alone. */
function rowsOf(before: ListState, after: ListState): string[] {
  const rows = before.files.filter(isListed)
  if (rows.length < 2) return []
  const changed = after.files.filter(({ outcome }) => outcome.route !== '')
  return [`${changed.length} files`, ...rows.map((row, index) => `${placeOf(row)} ${index === 0 ? 'first' : 'later'}`)]
}

export function traitsOf(scenario: Scenario, before: ListState, step: Step, after: ListState): string[] {
  if (!scenario.several) return [signatureOf(scenario, before.files[0]!, after.files[0]!)]
  const isForAll = moves[step.type].isForAll
  const traits = isForAll ? rowsOf(before, after) : neighboursOf(before, step)
  const passesSlotOn = after.files.some(({ outcome }, index) => outcome.request && index !== step.file)
  if (passesSlotOn && !isForAll) traits.push('the next file starts')
  return traits.map((trait) => `${step.type}: ${trait}`)
}
