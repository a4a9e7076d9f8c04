/** What a command line may call a ref. */
export interface RefNames {
  type: 'branch' | 'remote-branch' | 'tag' | 'ref';
  /** For a command that takes only this type of ref. */
  name: string;
  revision: string;
  full: string;
}
