using System.Net;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Planning;

namespace PixelBridge.Engine.Management.Rdm;

/// <summary>A NACK is only a number, so the reasons go to the findings, and through them to the log. For one thread only.</summary>
internal sealed class RdmReports(EventLog events, TimeProvider time)
{
    // Time to walk from the console to the page.
    private static readonly TimeSpan RefusalLasts = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan LossLasts = TimeSpan.FromHours(1);

    private readonly ExpiringFindings _findings = new(time);

    /// <summary>Any thread may ask.</summary>
    public IReadOnlyList<Finding> Findings => _findings.Current;

    public void Changed(IPAddress console, string what, OutputPlan output)
    {
        var message = $"The console at {console} changed the {what} of {output.Name} by RDM.";
        events.Add(new BridgeEvent(EventKind.RdmChanged, Severity.Info, output.Name, message));
        _findings.End("rdm-programming-off");
    }

    public void ProgrammingIsOff(IPAddress console, string what, OutputPlan output)
    {
        var finding = new Finding(
            "rdm-programming-off",
            Severity.Info,
            $"The console at {console} tried to change the {what} of {output.Name} by RDM, but consoles may not change the settings.",
            "To let them, set Inputs:ArtNet:AllowProgramming to true. Anyone on the network can then do so, with no password.");
        _findings.Raise(finding, RefusalLasts);
    }

    /// <param name="attempt">What the output's name completes, such as "identify".</param>
    public void Refused(IPAddress console, string attempt, OutputPlan output, string cure)
    {
        var message = $"The console at {console} tried to {attempt} {output.Name} by RDM, and was refused.";
        _findings.Raise(new Finding("rdm-refused", Severity.Info, message, cure), RefusalLasts);
    }

    public void SaveIsStalled() => RaiseUnsaved(
        "A console's changes by RDM are not in force yet, because the disk does not answer.",
        "Check the card or disk. Further changes are refused.");

    public void SaveFailed(string reason) => RaiseUnsaved(
        $"A console's changes by RDM were accepted, but could not be saved and are undone. {reason}",
        "Mend that, then make the changes again.");

    public void Saved() => _findings.End("rdm-change-unsaved");

    private void RaiseUnsaved(string message, string cure) =>
        _findings.Raise(new Finding("rdm-change-unsaved", Severity.Warning, message, cure), LossLasts);
}
