import { check } from '../utils/check'
import type { AnyDriver, Driver } from './driver'
import { generatePaths, type GenerationOptions, type TestPath } from './generatePaths'
import { scenarios, type Scenario, type ScenarioName } from './scenarios'

export type { TestPath }

const FOUNDATIONS = ['MachineDropzone', 'useUploader']
/** A driver that skips one of these is for an interface that takes one file. */
const NEED_A_LIST: ScenarioName[] = ['tooMany', 'queue']

export interface TestPathOptions extends GenerationOptions {
  /**
   * The scenarios that do not apply to your interface. Skipping `tooMany` or `queue` says that it takes one file, and
   * also skips those with several.
   * @default none
   */
  skip?: readonly ScenarioName[]
}

/** Walks the file statechart, for one file and for several, and returns a test for each path. */
export function createTestPaths(driver: Driver, options: TestPathOptions = {}): TestPath[] {
  const { skip = [] } = options
  check(FOUNDATIONS.includes(driver?.builtOn), 'builtOn', "must be 'MachineDropzone' or 'useUploader'")
  for (const name of ['render', 'addFiles', 'readStatus'] as const) {
    check(typeof driver[name] === 'function', name, 'must be a function of the driver')
  }
  for (const name of skip) {
    check(Object.hasOwn(scenarios, name), 'skip', `has no scenario '${name}': use ${Object.keys(scenarios).join(', ')}`)
  }
  function applies([name, { transport, several }]: [string, Scenario]): boolean {
    const needed = several ? [name, several.repeats, ...NEED_A_LIST] : [name]
    return (
      !skip.some((skipped) => needed.includes(skipped)) && (transport !== 'xhr' || driver.builtOn === 'MachineDropzone')
    )
  }
  return generatePaths(driver as AnyDriver, Object.entries<Scenario>(scenarios).filter(applies), options)
}
