// Makes every move in every state that three files can reach, then plays many more random runs than `test:model` does.
import { explore } from '../test/model/live/explore'
import { threeFilePlans } from '../test/model/live/plans'
import { playLongListRuns, playRandomRuns } from '../test/model/live/randomRuns'

const RANDOM_RUNS = 3000
const LONG_LIST_RUNS = 200
const seed = Number(process.env.SEED ?? 2)
const total = { states: 0, moves: 0 }

for (const plan of threeFilePlans) {
  const { states, moves } = await explore(plan)
  console.log(`${plan.name}: ${states} states, ${moves} moves`)
  total.states += states
  total.moves += moves
}
console.log(`The invariants hold in ${total.states} states, joined by ${total.moves} moves.`)

await playRandomRuns({ seed, numRuns: RANDOM_RUNS })
console.log(`They hold in ${RANDOM_RUNS} random runs from seed ${seed}.`)

await playLongListRuns({ seed, numRuns: LONG_LIST_RUNS })
console.log(`They hold in ${LONG_LIST_RUNS} more on a long list.`)
