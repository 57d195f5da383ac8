using System.CommandLine;
using System.CommandLine.Invocation;
using PixelBridge.Commands;

namespace PixelBridge;

/// <summary>The command line.</summary>
internal static class Cli
{
    public static async Task<int> RunAsync(string[] arguments, TextWriter output, TextWriter errors)
    {
        var root = new RootCommand("Drives addressable LEDs over SPI from Art-Net, sACN and DDP.")
        {
            ConfigOption.Create(),
            CheckCommand.Create(),
            DoctorCommand.Create(),
            SendCommand.Create(),
            StatusCommand.Create(),
            PasswordCommand.Create(),
            ChipsCommand.Create(),
        };
        RunCommand.AddTo(root);

        // Without response files, a name or password that begins with @ stays what was typed.
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            var command = parsed.CommandResult.Command == root ? "" : $" {parsed.CommandResult.Command.Name}";
            await errors.WriteLineAsync($"{string.Join('\n', parsed.Errors)}\nRun 'pixelbridge{command} --help' to see what it takes.");
            return ExitCode.Mistake;
        }

        return await parsed.InvokeAsync(new InvocationConfiguration
        {
            Output = output,
            Error = errors,
            ProcessTerminationTimeout = TimeSpan.FromSeconds(10),
        });
    }
}
