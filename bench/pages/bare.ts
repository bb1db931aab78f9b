import { compete } from './harness'

function post(url: string, file: File): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const form = new FormData()
    form.append('file', file)
    const xhr = Object.assign(new XMLHttpRequest(), { onload: resolve, onerror: reject })
    xhr.open('POST', url)
    xhr.send(form)
  })
}

/** The floor: six requests at a time, with no interface and no progress. With nowhere to send, it reads each size. */
compete(({ root, url, onFile }) => {
  const input = root.appendChild(Object.assign(document.createElement('input'), { type: 'file', multiple: true }))
  let count = 0
  input.onchange = () => {
    const picked = Array.from(input.files!)
    const files = picked.values()
    count = picked.length
    if (!url) return picked.forEach((file) => file.size >= 0 && onFile())
    const work = async (): Promise<void> => {
      for (const file of files) await post(url, file).then(onFile)
    }
    for (let lane = 0; lane < 6; lane++) void work()
  }
  return { row: 'li', count: () => count }
})
