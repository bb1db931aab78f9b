import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { describe, expect, test } from 'vitest'
import { childrenOf, nameOf, transitionsOf, withDescendants } from '../../src/devtools/chart/definition'
import { createDropzoneActorPaths } from './actors/dropzonePaths'
import { createFileActorPaths } from './actors/filePaths'
import { measureCoverage, NOTHING_MISSING } from './coverage'
import { plainGuardsOf } from './definition'
import { oracleFor } from './oracle'

const coverages = { file: measureCoverage(fileMachine), dropzone: measureCoverage(dropzoneMachine) }
const paths = { file: createFileActorPaths(coverages.file), dropzone: createDropzoneActorPaths(coverages.dropzone) }

for (const [name, group] of Object.entries(paths)) {
  describe(`${name} actor`, () => {
    for (const path of group) test(path.description, path.test)

    test('entered every state, and took and refused every transition', () => {
      console.log(`${group.length} paths\n${coverages[name].summary()}`)
      expect(coverages[name].missing()).toEqual(NOTHING_MISSING)
    })
  })
}

test('the oracle has an answer of its own for each guard of the file chart', () => {
  expect(Object.keys(oracleFor({})).sort()).toEqual(Object.keys(plainGuardsOf(fileMachine)).sort())
})

test('the oracle finds the same paths as the shipped guards', () => {
  const outline = ({ description, states }) => `${description} by ${states.join(', ')}`
  expect(paths.file.map(outline)).toEqual(createFileActorPaths({ guardsFor: oracleFor }).map(outline))
})

describe('a file tells its parent of each state that it can rest in', () => {
  const isPassing = (node) => node.always?.some(({ guard }) => !guard)
  const resting = withDescendants(fileMachine.root).filter((node) => childrenOf(node).length === 0 && !isPassing(node))
  const waysInto = (node) => transitionsOf(fileMachine).filter(({ target }) => target?.includes(node))
  const isOnlyEverFirst = (node) =>
    node.type === 'final' && waysInto(node).every(({ source }) => source.key === fileMachine.config.initial)

  test.each(resting.filter((node) => !isOnlyEverFirst(node)).map(nameOf))('%s', async (name) => {
    const path = paths.file.find(({ states }) => states.length > 1 && states.at(-1) === name && states.at(-2) !== name)
    const reported = await path.test()
    expect(reported.at(-1)).toBe(name)
  })

  test.each(resting.filter(isOnlyEverFirst).map(nameOf))('but not of %s, which the parent reads', async (name) => {
    const path = paths.file.find(({ states }) => states[0] === name)
    expect(await path.test()).toEqual([])
  })
})
