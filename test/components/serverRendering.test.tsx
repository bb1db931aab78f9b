// @vitest-environment node
import { MachineDropzone } from 'machine-dropzone'
import { renderToString } from 'react-dom/server'
import { expect, test, vi } from 'vitest'
import { makeFile } from '../hooks/helpers'

test('renders where there is no document, with no warning and no upload', () => {
  const reports = vi.spyOn(console, 'error')
  const adapter = vi.fn()
  const html = renderToString(<MachineDropzone adapter={adapter} initialFiles={[makeFile('a')]} required reorderable />)
  expect(typeof document).toBe('undefined')
  expect(html).toContain('Drag Files or Click to Browse')
  expect([reports.mock.calls, adapter.mock.calls]).toEqual([[], []])
})
