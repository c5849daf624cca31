import { exp } from "./arithmetic";
import type { Coin } from "./coin";
import { dayAt, positionOf, valueOn, type Path } from "./paths";
import { Random } from "./random";
import { JUNE } from "./scripted-coins";

const NAMES = `
  Acorn Agate Anise Aspen Avocet Balsam Barley Beryl Bittern Bracken Bramble Briar Bunting Burdock Calcite Campion
  Caraway Chervil Cinnabar Cobble Comfrey Condor Cowslip Curlew Cypress Damson Dipper Dogwood Dolomite Eider Feldspar
  Fescue Firecrest Foxglove Fulmar Gabbro Gannet Gentian Gneiss Godwit Gorse Goshawk Grebe Gypsum Harrier Hawthorn Hazel
  Hemlock Hornbeam Hyssop Jackdaw Jasper Kelp Kittiwake Lapwing Laurel Lichen Linden Linnet Lovage Madder Marjoram
  Medlar Mica Myrtle Nuthatch Olivine Oriole Ouzel Petrel Pipit Poplar Pumice Quince Redwing Rowan Samphire Sandpiper
  Schist Sedge Shale Shrike Siskin Skua Sorrel Spruce Starling Tansy Teasel Thistle Topaz Trefoil Vetch Wagtail Walnut
  Whimbrel Wigeon Willow Yarrow Zircon Zinnia`
  .trim()
  .split(/\s+/);
const KINDS = ["Chain", "Network", "Protocol", "Coin", "Ledger", "Token"];

const FIRST_LISTING = "2014-11-01";
const LAST_LISTING = "2025-01-31";
// Enough for every size segment to have constituents on its base date.
const LISTED_FROM_THE_START = 50;

/** The coins with no part of their own, which fill the ranks from about USD 4 billion down to 30 million. */
export function crowd(common: Path): Coin[] {
  const order = new Random("crowd");
  const shuffled = NAMES.map((name) => ({ name, key: order.next() })).sort((a, b) => a.key - b.key);
  return shuffled.map(({ name }, position): Coin => {
    const random = new Random(name);
    const isOld = position < LISTED_FROM_THE_START;
    const listed = isOld
      ? FIRST_LISTING
      : dayAt(Math.floor(random.between(positionOf("2018-01-15"), positionOf(LAST_LISTING))));
    const capInJune = 4e9 * exp(-random.between(0, 4.9));
    const tide = valueOn(common, listed) / valueOn(common, JUNE);
    const capAtFirst = isOld ? 1.6e6 * exp(random.between(0, 2.5)) : capInJune * tide * exp(random.between(-0.3, 1.2));
    const supply = 1e7 * exp(random.between(0, 6));
    const supplyInJune = supply * exp(random.between(0, 0.0002) * (positionOf(JUNE) - positionOf(listed)));
    return {
      id: name.toUpperCase(),
      name: `${name} ${KINDS[position % KINDS.length]}`,
      prices: { [listed]: capAtFirst / supply, [JUNE]: capInJune / supplyInJune },
      supplies: { [listed]: supply, [JUNE]: supplyInJune },
      turnover: random.between(0.025, 0.08),
    };
  });
}
