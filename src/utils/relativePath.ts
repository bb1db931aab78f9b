/** The paths of files from dropped folders, kept beside the files so that those stay untouched. */
export const droppedPaths = new WeakMap<File, string>()

/** A file's path from the picked or dropped folder, such as `trip/day 1/a.jpg`. A loose file has none. */
export function relativePathOf(file: File): string | undefined {
  return droppedPaths.get(file) ?? (file.webkitRelativePath || undefined)
}

/** Whether the operating system put this file in a folder. One that was chosen by itself is meant. */
export function isSystemFile(file: File): boolean {
  return /\/(\.DS_Store|Thumbs\.db|desktop\.ini|\._[^/]*)$/i.test(relativePathOf(file) ?? '')
}

/** Equal for two picks of one file. */
export function identityOf(file: File): string {
  return `${file.size}/${file.lastModified}/${relativePathOf(file) ?? file.name}`
}
