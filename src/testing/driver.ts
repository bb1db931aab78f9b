import type { MachineDropzoneProps } from '../components/props'
import type { UploaderOptions } from '../hooks/uploaderTypes'
import type { UploadFileStatus } from '../hooks/uploadFile'
import type { FilePhase, FileStatus } from '../files/types'

/** Where the statechart says that a file is. */
export interface ExpectedFile<TStatus extends string = FileStatus> {
  status: TStatus
  phase: FilePhase | undefined
  percent: number
}

/** Presses a button, and may return a promise. Leave one out if the interface lacks it: no path then needs it. */
type Press = (file: File) => unknown

export interface Buttons {
  /** Presses the button that starts a file while `autoUpload` is off. */
  start?: Press
  /** Presses the file's Cancel button. */
  cancel?: Press
  /** Presses the button that sends a failed or cancelled file again. */
  retry?: Press
  /** Presses the file's Remove button. */
  remove?: Press
  /** Presses the file's Pause button. */
  pause?: Press
  /** Presses the file's Resume button. */
  resume?: Press
  /** Presses the button that starts all files. */
  uploadAll?: Press
  /** Presses the button that cancels all files. */
  cancelAll?: Press
}

interface DriverOf<TOptions, TStatus extends string> extends Buttons {
  /** Mounts your interface. Pass `options` to the uploader, and let them override your own. */
  render(options: TOptions): { unmount: () => unknown } | Promise<{ unmount: () => unknown }>
  /** Picks or drops the files. With user-event, turn `applyAccept` off if your input has an `accept`. */
  addFiles(files: File[]): unknown
  /** The status text in the file's row, or nothing if it has no row. */
  readStatus(file: File): string | null | undefined | Promise<string | null | undefined>
  /**
   * What `readStatus` should find.
   * @default the status itself
   */
  statusText?(expected: ExpectedFile<TStatus>): string | RegExp
  /**
   * Whether the page has a message about a refused file that has no row.
   * @default not checked
   */
  showsRefusal?(file: File): boolean | Promise<boolean>
  /**
   * Return `false` where your interface hides a button although the statechart allows the command.
   * @default every button is there
   */
  offers?(button: keyof Buttons, expected: ExpectedFile<TStatus>): boolean
  /**
   * Your own assertions about a row, such as its progress. They are repeated until they pass or time out.
   * @default none
   */
  check?(file: File, expected: ExpectedFile<TStatus>): unknown
  /**
   * Whether the tests also check the row, and press its buttons, in the phase `editing`.
   * @default false
   */
  showsEditing?: boolean
  /**
   * The same for a file that waits for `process`. Its status is `headers_received`, though it has not succeeded yet.
   * @default false
   */
  showsProcessing?: boolean
  /**
   * React's `act`. With it, React does not warn about updates from the simulated server and clock.
   * @default none
   */
  act?(work: () => Promise<void>): PromiseLike<unknown>
}

/** Drives an interface that renders `<MachineDropzone>`. */
export interface DropzoneDriver extends DriverOf<MachineDropzoneProps, FileStatus> {
  /** Or `'useUploader'`. Then `render` gets the hook's options, and the tests expect the hook's five statuses. */
  builtOn: 'MachineDropzone'
}

/** Drives an interface that calls `useUploader`. */
export interface UploaderDriver extends DriverOf<UploaderOptions, UploadFileStatus> {
  builtOn: 'useUploader'
}

export type Driver = DropzoneDriver | UploaderDriver

/** Either driver, as the runner sees it. */
export type AnyDriver = DriverOf<object, string> & Pick<Driver, 'builtOn'>
