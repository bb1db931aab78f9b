import * as React from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'

/** Puts `lab` on the window, through which a test renders and watches one library's dropzone. */
export function startLab(library) {
  const root = createRoot(document.getElementById('root'))
  const Dropzone = library.default

  const lab = {
    React,
    h: React.createElement,
    library,
    /** Every call of `onChangeStatus`. */
    calls: [],
    /** Each `fileWithMeta` by name. */
    files: {},
    /** Whatever a test's own callbacks want to keep. */
    notes: [],
    handle: React.createRef(),
    toServer: () => ({ url: '/upload' }),

    zone({ key, ...props } = {}) {
      const onChangeStatus = (file, status, all) => {
        lab.files[file.meta.name] = file
        lab.calls.push({ name: file.meta.name, status, all: all.map(({ meta }) => meta.name) })
        return props.onChangeStatus?.(file, status, all)
      }
      return <Dropzone key={key} ref={lab.handle} {...props} onChangeStatus={onChangeStatus} />
    },
    render: (element) => flushSync(() => root.render(element)),
    show: (props) => lab.render(lab.zone(props)),
    reset() {
      lab.render(null)
      Object.assign(lab, { calls: [], files: {}, notes: [] })
    },
  }
  Object.assign(window, { lab })
}
