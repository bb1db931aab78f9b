export interface SlowSuite {
  /** Its script in package.json. */
  script: string
  /** Matches at least the `*.test.ts` and `*.test.tsx` files that it runs. */
  testFiles?: RegExp
  /** Whether it runs examples from the docs, or packs the README. */
  readsDocs?: boolean
  /** Whether it builds the site. */
  buildsSite?: boolean
  /** It keeps one core busy, and installs and builds nothing. Such suites run at the same time. */
  usesOneCore?: boolean
}

/** The scripts that always run, with their arguments. */
export const quickChecks = [
  ['format', '--check'],
  ['lint'],
  ['typecheck'],
  ['test'],
  ['docs:check'],
  ['docs:charts', '--check'],
  ['docs:reference', '--check'],
  ['size'],
]

export const slowSuites: SlowSuite[] = [
  { script: 'test:model', testFiles: /^test\/model\// },
  { script: 'test:oldest-xstate', testFiles: /^test\/machines\// },
  { script: 'test:chromium', testFiles: /^test\/browser\//, readsDocs: true },
  { script: 'test:translated', testFiles: /^test\/(browser|engines)\// },
  { script: 'test:package', testFiles: /^test\/package\//, readsDocs: true, buildsSite: true },
  { script: 'test:next', testFiles: /^test\/package\/(next|apps)/, readsDocs: true },
  { script: 'test:browsers', testFiles: /^test\/engines\// },
  { script: 'test:s3', testFiles: /^test\/(s3\/|(browser|engines)\/s3|\w+\/anyStorage)/, readsDocs: true },
  { script: 'test:site', testFiles: /^test\/site\//, readsDocs: true, buildsSite: true },
  { script: 'test:explore', usesOneCore: true },
  { script: 'test:mutations', usesOneCore: true },
]
