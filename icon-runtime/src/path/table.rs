//! A hash table of a set's routes, so that finding one takes as long among a
//! thousand as among ten.
//!
//! The compiler fills it, so it costs nothing at start and needs no lock. A
//! request only reads it, and so cannot make a search longer.

use super::escapes::{Unit, Units, means_the_same};
use crate::asset::Asset;
use crate::http::Route;

/// With at least half of the slots empty, a search looks at about two.
const SLOTS_PER_ROUTE: usize = 2;

const FNV_OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
const FNV_PRIME: u64 = 0x0000_0100_0000_01b3;

/// Where a route stands in its set. It holds no pointer, so a copy of the set
/// under a base has the same table.
#[derive(Clone, Copy)]
pub struct Slot {
    asset: u32,
    route: u16,
    /// The [`Hash::check`] of its path.
    check: u16,
}

impl Slot {
    pub(crate) const EMPTY: Self = Self {
        asset: u32::MAX,
        route: 0,
        check: 0,
    };

    const fn is_empty(self) -> bool {
        self.asset == Self::EMPTY.asset
    }
}

/// The size of the table for this many routes. One slot is always empty, which
/// ends every search.
pub const fn slot_count(routes: usize) -> usize {
    (routes * SLOTS_PER_ROUTE).next_power_of_two()
}

/// `SLOTS` is the [`slot_count`] for the routes of `assets`.
pub const fn route_table<const SLOTS: usize>(assets: &[Asset]) -> [Slot; SLOTS] {
    let mut table = [Slot::EMPTY; SLOTS];
    let mut asset = 0;
    while asset < assets.len() {
        let routes = assets[asset].0.routes;
        let mut route = 0;
        while route < routes.len() {
            let hash = Hash::of(routes[route]);
            let mut index = hash.first_index(SLOTS);
            while !table[index].is_empty() {
                index = next_index(index, SLOTS);
            }
            table[index] = Slot {
                asset: asset as u32,
                route: route as u16,
                check: hash.check(),
            };
            route += 1;
        }
        asset += 1;
    }
    table
}

/// The route that `path` means. `table` was made from `assets`.
pub(crate) fn find(table: &[Slot], assets: &[Asset], path: &str) -> Option<Route> {
    let hash = Hash::of(path);
    let mut index = hash.first_index(table.len());
    while !table[index].is_empty() {
        let slot = table[index];
        if slot.check == hash.check() {
            let route = Route::new(assets[slot.asset as usize].0, usize::from(slot.route));
            if means_the_same(route.path(), path) {
                return Some(route);
            }
        }
        index = next_index(index, table.len());
    }
    None
}

/// The FNV-1a hash of what a path means.
#[derive(Clone, Copy)]
struct Hash(u64);

impl Hash {
    const fn of(path: &str) -> Self {
        let mut hash = FNV_OFFSET_BASIS;
        let mut units = Units::of(path);
        while let Some(unit) = units.read() {
            let byte = match unit {
                Unit::Separator => b'/',
                Unit::Byte(byte) => byte,
            };
            hash = (hash ^ byte as u64).wrapping_mul(FNV_PRIME);
        }
        // The low bits alone are poorly mixed.
        Self(hash ^ (hash >> u32::BITS))
    }

    const fn first_index(self, slots: usize) -> usize {
        self.0 as usize & (slots - 1)
    }

    /// Further bits, which tell the neighbours in a table apart without reading
    /// their paths.
    const fn check(self) -> u16 {
        (self.0 >> u16::BITS) as u16
    }
}

const fn next_index(index: usize, slots: usize) -> usize {
    (index + 1) & (slots - 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::asset::AssetData;
    use crate::fixtures::SVG;

    const FILES: usize = 1000;

    fn numbered_file(number: usize) -> Asset {
        let route: &str = format!("/img/photo%20{number}.png").leak();
        let routes = vec![route].leak();
        Box::leak(Box::new(AssetData { routes, ..SVG })).wrap()
    }

    #[test]
    fn each_of_many_routes_is_found_close_to_its_first_slot() {
        let assets: Vec<Asset> = (0..FILES).map(numbered_file).collect();
        let table: [Slot; slot_count(FILES)] = route_table(&assets);
        let mut slots_read = 0;
        for (number, asset) in assets.iter().enumerate() {
            let found = find(&table, &assets, &format!("/%69mg/photo%20{number}.png"));
            assert_eq!(found.map(Route::path), Some(asset.path()));
            assert!(find(&table, &assets, &format!("/img/{number}.png")).is_none());

            let start = Hash::of(asset.path()).first_index(table.len());
            let mut search = table.iter().cycle().skip(start);
            let distance = search.position(|slot| slot.asset as usize == number);
            slots_read += 1 + distance.unwrap();
        }
        assert!(slots_read < 2 * FILES, "{slots_read}");
    }

    #[test]
    fn a_set_without_files_has_no_route() {
        let table: [Slot; slot_count(0)] = route_table(&[]);
        assert!(find(&table, &[], "/").is_none());
    }
}
