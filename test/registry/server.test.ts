import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, test } from 'vitest'

// Next.js renders a client component on the server too.
test.each(['dropzone', 'avatar-upload', 'attachment-composer'])('%s renders with no DOM', async (item) => {
  const { default: Example } = await import(`../../registry/examples/${item}.tsx`)
  expect(renderToString(createElement(Example))).toContain(`data-slot="${item}"`)
})
