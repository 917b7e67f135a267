using Cardumen.Analyses.Assessment;
using Cardumen.Data.Kinds;
using Cardumen.Data.Projects;
using Cardumen.Web.Pages;
using Cardumen.Web.Views;
using Microsoft.AspNetCore.Components;

namespace Cardumen.Web.ByEye;

/// <summary>A point of a figure that can be clicked.</summary>
internal sealed record Target(double X, double Y, string Label, bool IsChosen, Action Click);

/// <summary>A number with a slider. Dragging shows its effect, and letting go saves it.</summary>
internal sealed record Dial(Field Field, Interval Range, Action<double> Preview)
{
    public double Step => Math.Pow(10, Math.Floor(Math.Log10(Range.Width / 100)));
}

/// <summary>What a bench shows for some choices.</summary>
internal sealed record Picture(Sketch Sketch, string Caption, ResultDocument Result)
{
    public IReadOnlyList<Target> Targets { get; init; } = [];

    public IReadOnlyList<Dial> Dials { get; init; } = [];

    public IReadOnlyList<Field> Fields { get; init; } = [];

    public IReadOnlyList<(string Label, Action Click)> Buttons { get; init; } = [];

    /// <summary>For a figure that can be clicked anywhere; takes x and y.</summary>
    public Action<double, double>? Click { get; init; }

    /// <summary>The result's figures that go below the main one.</summary>
    public IReadOnlyList<Figure> More { get; init; } = [];

    public string Source => field ??= "data:image/svg+xml;base64," + Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes(Sketch.Svg));
}

/// <summary>
/// A page for making a choice by eye. It starts from what the assessment chose, and runs only its own step at each change.
/// A choice is saved only if that step can work with it.
/// </summary>
internal abstract class Bench(Tab tab, string name, Method method) : Page(tab)
{
    private Choices start = [];

    public string Name { get; } = name;

    public Method Method { get; } = method;

    public override Wording Text => Tab.Text.For(Method.Id);

    public override string Title => Text[$"app.adjust.{Name}"];

    public override string? Lead => Text[$"app.adjust.{Name}.lead"];

    public override RenderFragment View => BenchView.Of(this);

    /// <summary>Null until the assessment has ended.</summary>
    public Outcome<Picture>? Shown { get; private set; }

    /// <summary>Whether the project holds a choice of the kind made here.</summary>
    public bool IsAdjusted => Tab.Project.ChoicesFor(Method).Only(Owned).Count > 0;

    /// <summary>What the next click will do, where that changes.</summary>
    public virtual string? Prompt => null;

    /// <summary>False where the figure owes nothing to the other steps.</summary>
    public virtual bool IsStep => true;

    /// <summary>The settings that are chosen here.</summary>
    protected abstract IEnumerable<Setting> Owned { get; }

    /// <summary>The step's settings that come from the project or are chosen anew, and are never carried over. Points belong to one sample and one curve.</summary>
    protected virtual IEnumerable<string> Fresh => ["points"];

    protected StepReplay Replay { get; private set; } = null!;

    protected ProjectFile File => Tab.Workspace.File;

    /// <summary>Those that the project's data allow, in the order of an assessment.</summary>
    public static IEnumerable<Bench> For(Tab tab)
    {
        var data = tab.Project.Data;
        Bench[] steps = data.Has(DataKind.Lengths) ? [new GrowthBench(tab), new WetherallBench(tab), new ModesBench(tab), new CatchCurveBench(tab), new MortalityBench(tab), new YieldBench(tab)]
            : data.Has(DataKind.Ages) ? [new CatchCurveBench(tab)]
            : [];
        return Methods.Assess.Takes.Any(data.Has) ? [.. steps, new MeasuresBench(tab)] : steps;
    }

    public override void Open()
    {
        Shown = null;
        if (IsStep) Tab.Assess();
        if (!IsStep || !Tab.Assessing.IsBusy) Begin();
    }

    public override void Assessed()
    {
        if (Shown is null) Begin();
    }

    /// <summary>Gives the choice back to the program.</summary>
    public void Reset()
    {
        Refused.Clear();
        Tab.Change(Owned.Aggregate(File, (file, setting) => file.Choose(Method, setting, null)));
    }

    protected abstract Picture Draw(Choices choices);

    protected Picture Show(ResultDocument result, string figure, Action<Chart>? more = null)
    {
        var chart = result.Figures.Find(one => one.Key == figure)!.ToChart();
        more?.Invoke(chart);
        return new(Drawing.Sketch(chart, Text), Text["figure." + figure], result) { More = result.Figures.FindAll(one => one.Key != figure) };
    }

    protected void Preview(ProjectFile file) => Shown = Draw(ChoicesIn(file));

    protected void Keep(ProjectFile file)
    {
        var picture = Draw(ChoicesIn(file));
        Tab.Save(file);
        Refused.Clear();
        Shown = picture;
    }

    /// <param name="with">The project file for a value.</param>
    protected Dial Dial(Setting setting, double value, Interval range, Func<double, ProjectFile> with) => new(
        FieldFor(setting, Tab.Project.ChoicesFor(Method).Of(setting) is double saved && saved == value ? value : Field.Round(value), typed => with((double)typed)), range, moved => Preview(with(moved)));

    /// <summary>Emptying the field resets the bench.</summary>
    protected Field FieldFor(Setting setting, object? value, Func<object, ProjectFile> with) => new(this, setting, value, typed =>
    {
        if (typed is null) Reset();
        else Keep(with(typed));
    });

    /// <summary>The step's own settings where the assessment has it; else the project's life history, over the latest estimates of it.</summary>
    private void Begin()
    {
        var (project, last) = (Tab.Project, Tab.Findings.Assessment);
        var step = last?.IsFreshFor(project) == true ? last.Result?.Steps.Find(one => one.Method == Method.Id) : null;
        var estimates = (Tab.Findings.LastGood(project) ?? (last?.Basis.HasDataOf(project) == true ? last.Result : null))?.Estimates ?? [];
        start = new(IsStep ? estimates.Where(one => one.Estimate is not null).Select(one => KeyValuePair.Create(one.Key, (object)one.Estimate!.Value)) : [], step?.Settings ?? []);
        foreach (var key in Fresh) start.Remove(key);
        Replay = new(project);
        Shown = Outcome.Of(() => Draw(ChoicesIn(File)));
    }

    private Choices ChoicesIn(ProjectFile file)
    {
        var own = Tab.Workspace.Open(file).ChoicesFor(Method);
        var all = new Choices(start, own);
        if (own.Of(Life.MOverK) is not null) all.Remove(Life.M.Key);
        return all;
    }
}
