// What the guide leaves to the reader.
import { cookies } from 'next/headers'

export async function getUserId(): Promise<string | undefined> {
  return (await cookies()).get('user')?.value
}

export async function saveReport(user: string, fileIds: string[]): Promise<void> {
  console.log(`${user} reported ${fileIds.join()}.`)
}
