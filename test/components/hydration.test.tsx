import { act } from '@testing-library/react'
import { MachineDropzone } from 'machine-dropzone'
import { StrictMode } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { expect, test, vi } from 'vitest'
import { catchReports } from '../hooks/helpers'
import { controlled, makeFile, pick, rowNames } from './helpers'

test('hydrates with no warning, keeps the nodes, and then works', async () => {
  const adapter = controlled()
  const storedFiles = [{ name: 's', size: 1, url: '/s' }]
  const app = (
    <StrictMode>
      <MachineDropzone adapter={adapter} storedFiles={storedFiles} initialFiles={[makeFile('a')]} name="files" />
    </StrictMode>
  )
  const reports = catchReports()
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = renderToString(app)
  // With a document at hand React 18 takes this for a browser, and warns of layout effects. A real server does not.
  reports.mockClear()
  const input = container.querySelector('input')
  expect(adapter.calls).toEqual([])

  const onRecoverableError = vi.fn()
  const root = await act(async () => hydrateRoot(container, app, { onRecoverableError }))
  await pick('b')
  expect(container.querySelector('input')).toBe(input)
  expect([rowNames(), adapter.calls.length]).toEqual([['s', 'a', 'b'], 2])
  expect([reports.mock.calls, onRecoverableError.mock.calls]).toEqual([[], []])
  act(() => root.unmount())
})
