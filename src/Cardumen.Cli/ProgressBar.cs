using System.Diagnostics;

namespace Cardumen.Cli;

/// <summary>
/// One line on standard error, in plain characters. It appears only once the work has taken a moment, and wipes itself out.
/// A log gets a new line at each tenth instead.
/// </summary>
internal sealed class ProgressBar(Terminal terminal, string label) : IProgress<double>, IDisposable
{
    private const int Cells = 30;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private int shown = -1;

    public void Report(double value)
    {
        lock (gate)
        {
            var percent = terminal.IsWatched ? (int)(100 * value) : 10 * (int)(10 * value);
            if (percent <= shown || Stopwatch.GetElapsedTime(started) < terminal.Patience) return;
            shown = percent;
            terminal.Tell(terminal.IsWatched ? $"\r{label} [{new string('#', percent * Cells / 100),-Cells}] {percent,3}%" : $"{label} {percent}%\n");
        }
    }

    public void Dispose()
    {
        if (shown >= 0 && terminal.IsWatched) terminal.Tell($"\r{new string(' ', label.Length + Cells + 8)}\r");
    }
}
