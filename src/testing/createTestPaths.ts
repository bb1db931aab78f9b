import { check } from '../utils/check'
import type { AnyDriver, Driver } from './driver'
import { generatePaths, type GenerationOptions, type TestPath } from './generatePaths'
import { scenarios, type Scenario, type ScenarioName } from './scenarios'

export type { TestPath }

const FOUNDATIONS = ['MachineDropzone', 'useUploader']

export interface TestPathOptions extends GenerationOptions {
  /**
   * Scenarios that do not apply to the interface, such as `tooMany` where it takes one file.
   * @default none
   */
  skip?: readonly ScenarioName[]
}

/** Walks the file statechart, and returns one test for each of the paths that together take every move in every state. */
export function createTestPaths(driver: Driver, options: TestPathOptions = {}): TestPath[] {
  const { skip = [] } = options
  check(FOUNDATIONS.includes(driver?.builtOn), 'builtOn', "must be 'MachineDropzone' or 'useUploader'")
  for (const name of ['render', 'addFiles', 'readStatus'] as const) {
    check(typeof driver[name] === 'function', name, 'must be a function of the driver')
  }
  for (const name of skip) {
    check(Object.hasOwn(scenarios, name), 'skip', `has no scenario '${name}': use ${Object.keys(scenarios).join(', ')}`)
  }
  const applies = ([name, { transport }]: [string, Scenario]): boolean =>
    !skip.includes(name as ScenarioName) && (transport !== 'xhr' || driver.builtOn === 'MachineDropzone')
  return generatePaths(driver as AnyDriver, Object.entries<Scenario>(scenarios).filter(applies), options)
}
