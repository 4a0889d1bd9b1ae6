"""What the trade calls the firmware's fields, beside their labels on the screen."""


def listed(words: str) -> tuple[str, ...]:
    return tuple(" ".join(word.split()) for word in words.split(",") if word.strip())


_WORDS = {
    "length": """length, pipe length, section length, distance, l,
        lengte, leidinglengte, buislengte, sectielengte, afstand""",
    "rise": """rise, height, height difference, elevation change, h, dh, Δh,
        stijging, hoogte, hoogteverschil, stijghoogte""",
    "te": "tap units, tapeenheden, tapeenheid, aantal TE",
    "se": "flush units, flush valve units, spoelkraaneenheden, spoeleenheden, aantal SE",
    "reels": """hose reels, hose reel, fire hose reels,
        brandslanghaspels, brandslanghaspel, brandhaspels, haspels, haspel, bsh""",
    "continuous": """continuous, constant, continuous use, continuous flow,
        continu, continu verbruik, continu debiet""",
    "showers": "emergency showers, nooddouche, nooddouches",
    "fixtures": """fixture, taps, outlets,
        tappunten, tappunt, toestellen, toestel, taptoestellen, kranen, sanitair""",
    "appliances": """appliance loss, extra loss,
        toestelverlies, verlies toestellen, drukverlies toestellen, extra verlies""",
    "size": """size, pipe size, pinned size, diameter, outside diameter, Ø,
        maat, vaste maat, buismaat, leidingmaat, afmeting, middellijn, buisdiameter,
        leidingdiameter, buitendiameter""",
    "pipe": """material, pipe material, pipe type, family,
        buis, materiaal, buissoort, buistype, buismateriaal, leidingsoort, leidingmateriaal""",
    "temp": "temp, temperature, water temperature, temperatuur, watertemperatuur",
    "max_velocity": """max velocity, max speed, maximum velocity, velocity limit, v max,
        max. snelheid, max. snelh., maximale snelheid, maximum snelheid, snelheidsgrens""",
    "needed": """needed, needed pressure, required pressure, minimum pressure,
        nodig, benodigde druk, vereiste druk, gebruiksdruk, tapdruk, minimale druk""",
    "kv": "kv, kvs, kv value, kv-waarde, kvs-waarde",
    "meter": "water meter, meter Q3, water meter Q3, Q3",
    "booster": """booster, booster pump, pressure booster,
        verhoger, drukverhoger, drukverhoging, drukverhogingsinstallatie, hydrofoor""",
    "reducer": """reducer, pressure reducer, reducing valve, pressure reducing valve, prv,
        reduceer, reduceerventiel, reduceerklep, drukreduceer, drukreduceerventiel, drukregelaar""",
    "heater": """heater, water heater, boiler, boilertemperatuur, warmwatertoestel, geiser,
        verwarmer""",
    "supply": """supply pressure, mains pressure, inlet pressure,
        voordruk, leveringsdruk, aanvoerdruk, netdruk, waterdruk, begindruk""",
    "factor": "length factor, lengtefactor",
    "method": "method, methode, friction formula, wrijvingsformule",
    "shower_factor": "taps at shower, tap bij nood",
    "shower_reels": "reels at shower, haspels bij nood",
    "sizing": "sizing, dimensionering, maatkeuze, rekenen",
    "flow": "flow rate, debiet, volumestroom",
    "velocity": "speed, snelheid, stroomsnelheid",
    "bore": "inside diameter, binnendiameter, inwendige middellijn",
    "roughness": "roughness, ruwheid, wandruwheid",
    "slope": "afschot, helling",
    "viscosity": "viscosity, viscositeit",
    "density": "density, dichtheid, soortelijke massa",
    # The choices in the tables' cells.
    "=water": "drinkwater",
    "=sewer": "riool, riolering, afvoer",
    "=outside": "buiten, uitwendig, buitendiameter",
    "=bore": "inside, binnen, inwendig, binnendiameter",
    "=liquid": "vloeistof",
}


def trade_words(field: str) -> tuple[str, ...]:
    return listed(_WORDS.get(field, ""))
