using Cardumen.Data.Cells;

namespace Cardumen.Data.Series;

/// <summary>The groups of FAO's ISSCAAP classification that the shipped regressions know, and the words that stand for each.</summary>
internal static class SpeciesGroups
{
    private static readonly (string Name, string Words)[] Groups =
    [
        ("Cods, hakes, haddocks", "cods cod hakes hake haddocks bacalaos merluzas merluza eglefinos 32"),
        ("Flounders, halibuts, soles", "flatfishes flounders halibuts soles platijas lenguados lenguado 31"),
        ("Herrings, sardines, anchovies", "herrings sardines anchovies arenques sardinas sardina anchoas anchoveta 35"),
        ("Tunas, bonitos, billfishes", "tunas tuna bonitos billfishes atunes atun agujas 36"),
        ("Miscellaneous coastal fishes", "coastal costeros 33"),
        ("Miscellaneous demersal fishes", "demersal demersales 34"),
        ("Miscellaneous pelagic fishes", "pelagic pelagicos 37"),
        ("Sharks, rays, chimaeras", "sharks rays tiburones rayas 38"),
        ("Crabs, sea-spiders", "crabs cangrejos jaibas 42"),
        ("Lobsters, spiny-rock lobsters", "lobsters lobster langostas langosta bogavantes 43"),
        ("King crabs, squat-lobsters", "kingcrabs centollas 44"),
        ("Shrimps, prawns", "shrimps shrimp prawns camarones camaron gambas 45"),
        ("Abalones, winkles, conchs", "abalones conchs abulones caracoles 52"),
        ("Scallops, pectens", "scallops vieiras 55"),
        ("Clams, cockles, arkshells", "clams cockles almejas berberechos 56"),
    ];

    /// <summary>The group's English name, for one of its words or its number; otherwise the text as it is.</summary>
    public static string NameOf(string text) => string.Concat(Words.Of(text)) is var word && Array.Find(Groups, group => word.IsIn(group.Words)).Name is { } name ? name : text;
}
