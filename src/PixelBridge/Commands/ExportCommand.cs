using System.CommandLine;
using PixelBridge.Commands.Reports;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Exporting;

namespace PixelBridge.Commands;

internal static class ExportCommand
{
    public static Command Create()
    {
        var format = new Argument<string>("format") { Description = "MVR, GDTF fixtures, QLC+ fixtures, or an xLights controller." };
        format.AcceptOnlyFromAmong([.. ExportFormat.All.Select(each => each.Id)]);
        var to = Flag.Text("--to", "file", "The file to write. By default it is named after the bridge, in the current folder.");
        var protocol = Flag.Choice("--protocol", "What the console sends.", ConsoleUniverses.Sacn, ConsoleUniverses.ArtNet);
        var force = Flag.Switch("--force", "Replace the file if it exists.");
        var command = new Command("export", "Write the outputs as fixtures for other programs.") { format, to, protocol, force };
        command.SetAction(parsed =>
        {
            var chosen = ExportFormat.All.Single(each => each.Id == parsed.GetValue(format));
            var request = new Request(chosen, parsed.GetValue(protocol), parsed.GetValue(to), parsed.GetValue(force));
            return Run(ConfigOption.PathOf(parsed), request, parsed.InvocationConfiguration);
        });
        return command;
    }

    private static int Run(string settingsPath, Request request, InvocationConfiguration console)
    {
        var reading = SettingsReader.ReadFile(settingsPath, Machine.Detect());
        if (reading.Plan is not { } plan)
        {
            console.Error.Write(MistakeReport.Of(settingsPath, reading.Mistakes));
            return ExitCode.Mistake;
        }

        var path = string.IsNullOrWhiteSpace(request.To) ? FileName.Of(plan.Settings.Name, request.Format.Ending) : request.To;
        if (Path.Exists(path) && !request.MayReplace)
        {
            console.Error.WriteLine($"{path} exists. Name another file with --to, or replace it with --force.");
            return ExitCode.Mistake;
        }

        try
        {
            var export = request.Format.Of(plan, request.Protocol);
            File.WriteAllBytes(path, export.ToBytes().Span);
            console.Output.WriteLine(string.Join(console.Output.NewLine, export.Notes.Prepend($"Wrote {path}.")));
            return ExitCode.Ok;
        }
        catch (ExportException refusal)
        {
            console.Error.WriteLine(refusal.Message);
            return ExitCode.Mistake;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            console.Error.WriteLine($"{path} cannot be written: {fault.Message} Name another file with --to.");
            return ExitCode.Failure;
        }
    }

    private sealed record Request(ExportFormat Format, string? Protocol, string? To, bool MayReplace);
}
