# Loads each project with dotenv or dotenv-rails, and prints what it adds, or null.
require "json"
require "pathname"

framework, version_3 = ARGV

# Stand-ins for the little that the gem asks of Rails. The list of files and the parser are its own.
module ActiveSupport
  module Notifications
    def self.instrument(*) = yield
  end
end

module Rails
  class << self
    attr_accessor :env, :root
  end

  class Mode < String
    def test? = self == "test"
  end

  class Railtie
    def self.config = self
    def self.before_configuration; end
  end
end

if version_3.empty?
  require "dotenv/rails"
else
  # Its Railtie needs all of Rails, so the list of files below stands in for that.
  Rails.send(:remove_const, :Railtie)
  $LOAD_PATH.unshift(version_3)
  require "dotenv"
end

outside = ENV.to_h
results = JSON.parse($stdin.read).map do |load|
  ENV.replace(outside)
  Rails.root = Pathname.new(load["directory"])
  Rails.env = Rails::Mode.new(load["mode"].empty? ? "development" : load["mode"])
  if framework != "rails"
    Dotenv.load(Rails.root.join(".env").to_s)
  elsif version_3.empty?
    Dotenv::Railtie.new.load
  else
    names = [".env.#{Rails.env}.local", (".env.local" unless Rails.env.test?), ".env.#{Rails.env}", ".env"]
    Dotenv.load(*names.compact.map { Rails.root.join(_1).to_s })
  end
  ENV.to_h.except(*outside.keys)
rescue StandardError, Dotenv::FormatError => error
  warn error.message
  nil
end
puts JSON.generate(results)
