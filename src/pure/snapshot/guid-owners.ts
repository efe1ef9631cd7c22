import { pushTo } from '../base/collections.js';
import { ordinal } from '../base/text.js';

/** The assets that have each GUID, in the order of their paths. Nearly always there is one. */
export class GuidOwners<Owner extends { readonly path: string }> {
  private firsts = new Map<string, Owner>();
  private shared = new Map<string, readonly Owner[]>();
  /**
   * The second and later owners of a GUID wait here until that GUID is looked up. Sorting on every `add` would be very
   * slow in a project where thousands of assets have the same GUID.
   */
  private readonly unsorted = new Map<string, Owner[]>();

  copy(): GuidOwners<Owner> {
    const copy = new GuidOwners<Owner>();
    // This must come before `firsts` is copied, because `of` sorts the owners and may change which one is first.
    copy.shared = new Map(this.sharedGuids().map((guid) => [guid, this.of(guid)]));
    copy.firsts = new Map(this.firsts);
    return copy;
  }

  add(guid: string, owner: Owner): void {
    if (this.firsts.has(guid)) pushTo(this.unsorted, guid, owner);
    else this.firsts.set(guid, owner);
  }

  remove(guid: string, owner: Owner): void {
    this.set(
      guid,
      this.of(guid).filter((other) => other !== owner),
    );
  }

  first(guid: string): Owner | undefined {
    return this.isShared(guid) ? this.of(guid)[0] : this.firsts.get(guid);
  }

  of(guid: string): readonly Owner[] {
    const first = this.firsts.get(guid);
    const sorted = first ? (this.shared.get(guid) ?? [first]) : [];
    const further = this.unsorted.get(guid);
    return further ? this.set(guid, sorted.concat(further)) : sorted;
  }

  isShared(guid: string): boolean {
    // Most projects have no shared GUID, and checking the sizes saves two lookups for each asset.
    return this.shared.size + this.unsorted.size > 0 && (this.shared.has(guid) || this.unsorted.has(guid));
  }

  sharedGuids(): string[] {
    return [...new Set([...this.shared.keys(), ...this.unsorted.keys()])].sort();
  }

  private set(guid: string, owners: Owner[]): readonly Owner[] {
    this.unsorted.delete(guid);
    owners.sort((a, b) => ordinal(a.path, b.path));
    if (owners[0]) this.firsts.set(guid, owners[0]);
    else this.firsts.delete(guid);
    if (owners.length > 1) this.shared.set(guid, owners);
    else this.shared.delete(guid);
    return owners;
  }
}
