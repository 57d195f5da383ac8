using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Shows.Control;

/// <summary>Findings about single packets, kept long enough to be read. It holds the latest of each kind. Any thread may read.</summary>
internal sealed class PassingFindings(ShowClock clock)
{
    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(1);

    private volatile (Finding Finding, TimeSpan Ends)[] _raised = [];

    public IEnumerable<Finding> Current => _raised.Where(each => clock.Now < each.Ends).Select(each => each.Finding);

    public void Raise(Finding finding) =>
        _raised = [.. _raised.Where(each => each.Finding.Id != finding.Id), (finding, clock.Now + Memory)];
}
