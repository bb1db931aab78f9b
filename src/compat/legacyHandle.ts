/** What programs use of react-dropzone-uploader's class instance. */
export interface LegacyHandle<TFile, TKept = TFile> {
  /** @deprecated Use `addFiles`. */
  handleFiles: (files: ArrayLike<File> | Iterable<File>) => void
  /** @deprecated Use `getFiles()`. This is a copy of the list. Assigning to it removes the files that are left out. */
  get files(): TFile[]
  set files(kept: TFile[] | TKept[])
  /** @deprecated The zone renders by itself. This is only of use after writing to a file's `meta`. */
  forceUpdate: () => void
}

interface Handle<TFile> {
  addFiles: LegacyHandle<TFile>['handleFiles']
  getFiles: () => TFile[]
}

export function withLegacyMembers<TFile extends { remove: () => void }, THandle>(
  handle: THandle & Handle<TFile>,
  forceUpdate: () => void,
): THandle & LegacyHandle<TFile> {
  return {
    ...handle,
    handleFiles: handle.addFiles,
    forceUpdate,
    get files() {
      return handle.getFiles()
    },
    set files(kept) {
      for (const file of handle.getFiles()) if (!kept.includes(file)) file.remove()
    },
  }
}
