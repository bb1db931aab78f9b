import { expect, test } from 'vitest'
import { explore } from './live/explore'
import { twoFilePlans } from './live/plans'
import { playLongListRuns, playRandomRuns } from './live/randomRuns'

const timeout = 300_000

for (const plan of twoFilePlans) {
  test(`the invariants hold under every interleaving: ${plan.name}`, { timeout }, async () => {
    const { states, moves } = await explore(plan)
    console.log(`${states} states, ${moves} moves`)
    expect(states).toBeGreaterThan(100)
  })
}

test('the invariants hold under random commands, also from inside callbacks, on up to 50 files', { timeout }, () =>
  playRandomRuns({ seed: 1, numRuns: 150 }),
)

test('the invariants hold under random commands on a list of 150 files and more', { timeout }, () =>
  playLongListRuns({ seed: 1, numRuns: 25 }),
)
