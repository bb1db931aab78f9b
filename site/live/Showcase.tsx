import { MachineDropzone, type MachineDropzoneHandle } from 'machine-dropzone'
import { use, useRef, useState, type ReactElement } from 'react'
// From the source, since `machine-dropzone/devtools` is empty in a production build.
import { Panel } from '../../src/devtools/Panel'
import { Recorder } from '../../src/devtools/Recorder'
import { ColorSchemeContext } from './colorScheme'
import { sampleFiles } from './sampleFiles'
import { LARGEST_FILE } from './standIn/server'

/** The first page's dropzone, and its chart. */
export default function Showcase(): ReactElement {
  const [recorder] = useState(() => new Recorder())
  const dropzone = useRef<MachineDropzoneHandle>(null)
  const colorScheme = use(ColorSchemeContext)

  async function addSamples(): Promise<void> {
    const files = await sampleFiles()
    dropzone.current?.addFiles(files)
  }

  return (
    <div className="grid grid-cols-1 gap-4 lg:grid-cols-[20rem_minmax(0,1fr)]">
      <div className="flex flex-col gap-3">
        <button
          type="button"
          className="cursor-pointer rounded-lg bg-(--vp-button-brand-bg) px-4 py-2.5 text-sm font-semibold text-white hover:bg-(--vp-button-brand-hover-bg)"
          onClick={addSamples}
        >
          Upload sample files
        </button>
        <MachineDropzone ref={dropzone} endpoint="/api/upload" maxSizeBytes={LARGEST_FILE} inspect={recorder.inspect} />
      </div>
      <div className="h-[56rem] overflow-hidden lg:h-[38rem] rounded-xl border border-(--vp-c-divider)">
        <Panel recorder={recorder} colorScheme={colorScheme} />
      </div>
    </div>
  )
}
