import { messageOf } from '../transports/UploadError'
import { copyJson, faultInData, type JsonObject } from '../utils/json'

export function dataError(fileName: string, fault: string, cause?: unknown): TypeError {
  return new TypeError(`machine-dropzone: the data for ${JSON.stringify(fileName)} was not taken: ${fault}.`, { cause })
}

/** What the `data` option, or the argument in its place, gives for a file. It is a copy, so the app may reuse its own. */
export function readData(source: unknown, file: File): { data?: JsonObject; error?: TypeError } {
  try {
    const data: unknown = typeof source === 'function' ? source(file) : source
    if (data === undefined || data === null) return {}
    const fault = faultInData(data)
    return fault ? { error: dataError(file.name, fault) } : { data: copyJson(data as JsonObject) }
  } catch (cause) {
    return { error: dataError(file.name, `\`data\` threw "${messageOf(cause)}"`, cause) }
  }
}
