using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Diagnosis.Tracking;

/// <summary>Turns candidates into a list that stays the same for long enough to be read.</summary>
internal sealed partial class FindingTracker(ILogger logger)
{
    /// <summary>Senders can come and go as fast as a network likes, and each could be the subject of a finding.</summary>
    public const int MostOfOneKind = 16;

    private readonly List<Entry> _entries = [];

    /// <param name="isNewPlan">Nothing lingers then: it may just have been cured, and its fix is for the old plan.</param>
    /// <returns>The gravest first, and then the oldest.</returns>
    public IReadOnlyList<Finding> Update(IEnumerable<CandidateFinding> candidates, TimeSpan now, bool isNewPlan)
    {
        _entries.ForEach(entry => entry.IsSeen = false);
        foreach (var candidate in candidates)
        {
            Note(candidate, now);
        }

        foreach (var entry in _entries.FindAll(entry => !entry.IsSeen))
        {
            if (isNewPlan || now - entry.LastSeen >= entry.Candidate.Debounce.ClearAfter)
            {
                Clear(entry);
            }
        }

        return [.. _entries.Where(entry => entry.IsRaised).Select(entry => entry.Finding).OrderByDescending(finding => finding.Severity)];
    }

    private void Note(CandidateFinding candidate, TimeSpan now)
    {
        var finding = candidate.Finding;
        var alike = _entries.FindAll(each => each.Finding.Id == finding.Id);
        var entry = alike.Find(each => each.Finding.Subject == finding.Subject);
        if (entry is null)
        {
            if (alike.Count >= MostOfOneKind)
            {
                return;
            }

            entry = new Entry(now);
            _entries.Add(entry);
        }

        entry.Candidate = candidate;
        entry.LastSeen = now;
        entry.IsSeen = true;
        if (!entry.IsRaised && now - entry.FirstSeen >= candidate.Debounce.RaiseAfter)
        {
            Raise(entry);
        }
    }

    private void Raise(Entry entry)
    {
        entry.IsRaised = true;
        var finding = entry.Finding;
        var level = finding.Severity switch
        {
            Severity.Error => LogLevel.Error,
            Severity.Warning => LogLevel.Warning,
            _ => LogLevel.Information,
        };
        LogRaised(logger, level, finding.Id, finding.Message, finding.Cure);
    }

    private void Clear(Entry entry)
    {
        _entries.Remove(entry);
        if (entry.IsRaised)
        {
            var finding = entry.Finding;
            var subject = finding.Subject is null ? "" : $" for {finding.Subject}";
            LogCleared(logger, finding.Id, subject);
        }
    }

    [LoggerMessage("[{Id}] {Message} {Cure}")]
    private static partial void LogRaised(ILogger logger, LogLevel level, string id, string message, string cure);

    [LoggerMessage(LogLevel.Information, "[{Id}] Cleared{Subject}.")]
    private static partial void LogCleared(ILogger logger, string id, string subject);

    private sealed class Entry(TimeSpan firstSeen)
    {
        public TimeSpan FirstSeen => firstSeen;

        public TimeSpan LastSeen { get; set; }

        public CandidateFinding Candidate { get; set; }

        public Finding Finding => Candidate.Finding;

        public bool IsSeen { get; set; }

        public bool IsRaised { get; set; }
    }
}
