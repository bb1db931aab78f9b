import { act, fireEvent, render, screen } from '@testing-library/react'
import { TestModel } from '@xstate/test'
import { MachineDropzone, Preview } from 'machine-dropzone'
import { createTestPaths } from 'machine-dropzone/testing'
import { createRef, StrictMode } from 'react'
import { expect } from 'vitest'
import { generatePaths } from '../../src/testing/generatePaths'
import { scenarios } from '../../src/testing/scenarios'
import { holdImages, leaveUnfinishedUpload } from './fakeBrowser'
import { oracleFor } from './oracle'
import { drop, isRefusalShown, rowOf } from './page'
import { isAllowedAfter, rowFor } from './rules'

/** Shows the buttons that the `can…` props would hide, so that a press reaches the guards. */
const PreviewWithEveryButton = (props) => <Preview {...props} canCancel canRestart canRemove />

function createDriver() {
  const zone = createRef()
  let props
  let wrongTurns
  let stepsInspected

  /** Where the row rightly has no such button, the program gives the command. */
  const press = (label, command) => (file) => {
    const button = screen.queryByLabelText(`${label} ${file.name}`)
    if (button) return fireEvent.click(button)
    act(() =>
      zone.current
        .getFiles()
        .find(({ meta }) => meta.name === file.name)
        [command](),
    )
  }

  return {
    builtOn: 'MachineDropzone',
    act,
    showsEditing: true,
    showsProcessing: true,
    render(options) {
      props = options
      wrongTurns = []
      const lastStatus = new Map()
      const onChangeStatus = (file, status, all) => {
        const isKnownRow = !lastStatus.has(file) && (file.meta.stored ?? options.persist)
        if (!isKnownRow && !isAllowedAfter(lastStatus.get(file), status))
          wrongTurns.push([lastStatus.get(file), status])
        lastStatus.set(file, status)
        options.onChangeStatus(file, status, all)
      }
      stepsInspected = new Set()
      const inspect = ({ snapshot }) => stepsInspected.add(snapshot?.value.preparing)
      const PreviewComponent = options.canCancel === false ? PreviewWithEveryButton : undefined
      return render(<MachineDropzone {...options} {...{ onChangeStatus, inspect, PreviewComponent }} ref={zone} />, {
        wrapper: StrictMode,
      })
    },
    addFiles: drop,
    start: press('Upload', 'restart'),
    cancel: press('Cancel', 'cancel'),
    retry: press('Retry', 'restart'),
    remove: press('Remove', 'remove'),
    pause: press('Pause', 'pause'),
    resume: press('Resume', 'resume'),
    uploadAll: () => act(() => void zone.current.upload()),
    cancelAll: () => act(() => zone.current.cancelAll()),
    readStatus: (file) => rowOf(file.name)?.dataset.status,
    showsRefusal: (file) => isRefusalShown(file.name),
    check(file, expected) {
      const row = rowOf(file.name)
      const { adapter, getUploadParams } = props
      const { words, buttons } = rowFor(expected, {
        processes: props.process,
        canPause: adapter?.discard,
        uploads: adapter ?? getUploadParams,
      })
      // A step with nothing to do is over at once, so only the inspector would show it.
      const applies = {
        editing: props.editor,
        transforming: props.transform,
        probing: file.type.startsWith('image'),
        validating: props.validate,
      }
      expect(Object.keys(applies).filter((step) => stepsInspected.has(step) && !applies[step])).toEqual([])
      expect(wrongTurns).toEqual([])
      expect(row.dataset.phase).toBe(expected.phase)
      expect(row.querySelector('.dzu-previewStatus').textContent).toMatch(words)
      expect(Array.from(row.querySelectorAll('button'), (button) => button.getAttribute('aria-label'))).toEqual(
        buttons.map((label) => label.replace(/ again$|$/, ` ${file.name}$&`)),
      )
      if (expected.phase === 'processing') expect(row.querySelector('progress')).not.toHaveAttribute('value')
      else expect(row.querySelector('progress')?.value ?? expected.percent).toBe(expected.percent)
    },
  }
}

const forbidden = { forbids: true, insists: true, only: /^(?!done retry).* !can(Cancel|Restart|Remove)/ }
const refused = { insists: true, only: /!canPause|!canRestart|nothing moves|^done retry/ }

/** What only this package's own suite needs: refused commands, and parts of the browser that jsdom lacks. */
const ownScenarios = {
  image: { transport: 'adapter', probes: true, only: /probing/, setUp: holdImages },
  imageValidate: { transport: 'adapter', probes: true, validates: true, only: /probing/, setUp: holdImages },
  validateOnly: { transport: 'none', validates: true, only: /validation passes/ },
  reload: { transport: 'resumable', arrival: 'unfinished', only: /needs_file/, setUp: leaveUnfinishedUpload },
  processAfterReply: { transport: 'xhr', processes: true, only: /hasProcess|replying_first/ },
  paramsRetries: { transport: 'xhr', retries: 1, insists: true, only: /^uploading\.fetching/ },
  paramsOffline: { transport: 'xhr', flaky: true, only: /network|^getting_upload_params\.offline/ },
  insistent: { transport: 'adapter', retries: 1, crowded: true, ...refused },
  insistentOffline: { transport: 'adapter', flaky: true, ...refused },
  insistentStored: { transport: 'adapter', arrival: 'stored', ...refused },
  insistentNoTransport: { transport: 'none', ...refused },
  forbidden: { transport: 'xhr', manual: true, validates: true, ...forbidden },
  forbiddenProcess: { transport: 'xhr', processes: true, ...forbidden, only: /^headers_received.* !can/ },
  forbiddenSize: { transport: 'adapter', arrival: 'too_large', ...forbidden },
}

/** The paths that users get, then those of our own scenarios, all found and walked by @xstate/test. */
export function createFilePaths(timeout) {
  const driver = createDriver()
  const options = { TestModel, timeout }
  return [...createTestPaths(driver, options), ...generatePaths(driver, Object.entries(ownScenarios), options)]
}

/** The same, with no say for any shipped guard in where a move leads or whether it is refused. They fail fast. */
export function createOraclePaths(timeout) {
  const driver = createDriver()
  return [scenarios, ownScenarios].flatMap((group) => {
    const plans = Object.entries(group).map(([name, plan]) => [name, { ...plan, guards: oracleFor(plan) }])
    return generatePaths(driver, plans, { TestModel, timeout, searchTimeout: 0 })
  })
}
