import { STALL_TIME } from './Sandbox'

const checks = { validates: true, autoUpload: false }
const editing = { edits: true, overflow: 'replace' }
const scanning = { processes: true, overflow: 'replace-when-done' }
const faults = { resumable: true, maxRetries: 1, stallTimeout: STALL_TIME }

const plansFor = (files, variants) =>
  Object.entries(variants).flatMap(([name, options]) =>
    [1, 2].map((concurrency) => ({
      name: `${files} files, ${name}, concurrency ${concurrency}`,
      files,
      options: { maxFiles: 2, concurrency, ...options },
    })),
  )

export const twoFilePlans = plansFor(2, {
  'validation and manual start': checks,
  'pause, retry, stall and offline': faults,
  editing,
  'process, and replacing when done': { ...scanning, ...checks, maxFiles: 1 },
})

export const threeFilePlans = plansFor(3, {
  'validation and manual start': checks,
  'replacing the oldest': { validates: true, overflow: 'replace' },
  'pause, retry, stall and offline': faults,
  'editing, and replacing the oldest': editing,
  'process, and replacing when done': scanning,
  'all but replacing': { ...checks, ...faults },
})
