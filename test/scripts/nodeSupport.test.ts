import { readFileSync } from 'node:fs'
import { subset } from 'semver'
import { expect, test } from 'vitest'
import manifest from '../../package.json'
import { blocksUnder } from '../package/firstUpload'
import { isAwsPackage, locked, lockedVersion, runtimeDependencies } from '../package/lockfile'
import { seedLockfile, unlockedAwsPackages, withDependencies } from '../package/lockfile'
import { closeAfterTest } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'

const AWS_SDK = Object.keys(manifest.peerDependencies).filter((name) => name.startsWith('@aws-sdk/'))
const awsSpecs = AWS_SDK.map((name) => `${name}@${lockedVersion(name)}`)

function needingNewerNode(packages: typeof locked): string[] {
  return Object.entries(packages)
    .filter(([, { engines }]) => !subset(manifest.engines.node, engines?.node ?? '*'))
    .map(([path, { version, engines }]) => `${path}@${version} needs Node ${engines!.node}`)
}

test('the runtime dependencies support every Node that we do', () => {
  expect(runtimeDependencies).toEqual(Object.keys(manifest.dependencies))
  const packages = withDependencies(runtimeDependencies)
  expect(packages).toHaveProperty(['node_modules/strtok3'])
  expect(needingNewerNode(packages)).toEqual([])
})

test('so does every AWS package, and what the SDK depends on', () => {
  const packages = Object.fromEntries(Object.entries(locked).filter(([path]) => isAwsPackage(path)))
  expect(packages).toHaveProperty(['node_modules/@smithy/core'])
  expect(needingNewerNode({ ...packages, ...withDependencies(AWS_SDK) })).toEqual([])
})

test('a package that needs a newer Node is noticed', () => {
  expect(needingNewerNode({ sdk: { version: '4.0.0', engines: { node: '>=99' } } })).toHaveLength(1)
})

test("a test's app starts from the locked AWS packages, and any other version is noticed", () => {
  const other = { packages: { 'node_modules/@smithy/core': { version: '99.0.0' } } }
  const folder = closeAfterTest(createTempFolder({ 'other.json': JSON.stringify(other) }))
  seedLockfile(folder.path('new.json'), awsSpecs)
  expect(readFileSync(folder.path('new.json'), 'utf8')).toContain('"node_modules/@smithy/core"')
  expect(unlockedAwsPackages(folder.path('new.json'))).toEqual([])
  expect(unlockedAwsPackages(folder.path('other.json'))).toEqual(['node_modules/@smithy/core@99.0.0'])
})

test('the guide names the versions of the SDK that we test', () => {
  expect(blocksUnder('Node versions')).toEqual([`npm install --save-exact --before=2027-01-01 ${awsSpecs.join(' ')}`])
})
