namespace PixelBridge.Engine.Common;

/// <summary>
/// Findings about things that happened once, kept long enough to be read. It holds the latest of each identifier, so a flood of packets
/// cannot fill it. One thread changes it, and any may read.
/// </summary>
internal sealed class ExpiringFindings(TimeProvider time)
{
    private readonly ShowClock _clock = new(time);
    private volatile (Finding Finding, TimeSpan Ends)[] _raised = [];

    public IReadOnlyList<Finding> Current =>
        [.. _raised.Where(each => _clock.Now < each.Ends).Select(each => each.Finding).OrderBy(each => each.Id, StringComparer.Ordinal)];

    public void Raise(Finding finding, TimeSpan lasts) => _raised = [.. Without(finding.Id), (finding, _clock.Now + lasts)];

    public void End(string id) => _raised = [.. Without(id)];

    public void EndAll() => _raised = [];

    private IEnumerable<(Finding Finding, TimeSpan Ends)> Without(string id) => _raised.Where(each => each.Finding.Id != id);
}
