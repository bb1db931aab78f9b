import { configure } from '@testing-library/react'
import { afterAll, beforeAll, describe } from 'vitest'

/** Runs a suite twice. The second time, `render` and `renderHook` wrap what they mount in `<StrictMode>`. */
export function describeBothModes(name: string, suite: (mode: { strict: boolean }) => void): void {
  for (const strict of [false, true]) {
    describe(strict ? `${name} (StrictMode)` : name, () => {
      beforeAll(() => configure({ reactStrictMode: strict }))
      afterAll(() => configure({ reactStrictMode: false }))
      suite({ strict })
    })
  }
}
