using Cardumen.Analyses.Assessment;

namespace Cardumen.Analyses.Catalogue;

/// <summary>The catalogue: every entry in this assembly, found by its type.</summary>
internal static class Methods
{
    /// <summary>In the order of an assessment.</summary>
    private static readonly string[] Areas = ["lengths", "growth", "mortality", "cohort", "selectivity", "recruitment", "yield", "status",
        "integrated", "catch", "production", "effort", "forecast", "advice", "sampling", "abundance", "stats", "plan"];

    public static Assess Assess { get; } = new();

    public static Inspect Inspect { get; } = new();

    public static IReadOnlyList<Method> All => field ??= Discover();

    public static Method? Find(string id) => All.FirstOrDefault(method => method.Id == id);

    private static List<Method> Discover()
    {
        var methods = new List<Method>();
        foreach (var type in typeof(Methods).Assembly.GetTypes())
        {
            if (!type.IsAbstract && type.IsSubclassOf(typeof(Method)) && Activator.CreateInstance(type) is Method { Command.Length: 2 } method) methods.Add(method);
        }
        methods.Sort((a, b) => Array.IndexOf(Areas, a.Command[0]) - Array.IndexOf(Areas, b.Command[0]) is not 0 and var order ? order : string.CompareOrdinal(a.Id, b.Id));
        return methods;
    }
}
